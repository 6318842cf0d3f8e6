#pragma once

#include <span>
#include <vector>

// Small dense matrices. The work is Eigen's, whose large headers stay in the one source file.

namespace hodos {

class Matrix {
public:
    Matrix() = default;
    /// Of zeros.
    Matrix(std::size_t rows, std::size_t columns) : rows_(rows), columns_(columns), values_(rows * columns) {}

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    [[nodiscard]] double& operator()(std::size_t row, std::size_t column) {
        return values_[row * columns_ + column];
    }
    [[nodiscard]] double operator()(std::size_t row, std::size_t column) const {
        return values_[row * columns_ + column];
    }
    /// Row by row.
    [[nodiscard]] std::span<const double> values() const { return values_; }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> values_;
};

[[nodiscard]] Matrix operator*(const Matrix& left, const Matrix& right);
[[nodiscard]] std::vector<double> operator*(const Matrix& matrix, const std::vector<double>& vector);
[[nodiscard]] Matrix transposed(const Matrix& matrix);
/// Not finite for a singular matrix.
[[nodiscard]] Matrix inverse(const Matrix& matrix);

struct PrincipalAxis {
    double value = 0;
    std::vector<double> direction;
};

/// The eigenvalues and unit eigenvectors of a symmetric matrix, largest first.
[[nodiscard]] std::vector<PrincipalAxis> principalAxes(const Matrix& matrix);

} // namespace hodos
