#include "core/support/linear_algebra.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>

namespace hodos {
namespace {

using Dense = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::MatrixXd dense(const Matrix& matrix) {
    return Eigen::Map<const Dense>(matrix.values().data(), static_cast<Eigen::Index>(matrix.rows()),
                                   static_cast<Eigen::Index>(matrix.columns()));
}

Matrix plain(const Eigen::MatrixXd& values) {
    Matrix matrix(static_cast<std::size_t>(values.rows()), static_cast<std::size_t>(values.cols()));
    for (Eigen::Index i = 0; i < values.size(); ++i) {
        matrix(static_cast<std::size_t>(i % values.rows()), static_cast<std::size_t>(i / values.rows())) =
            values(i);
    }
    return matrix;
}

} // namespace

Matrix operator*(const Matrix& left, const Matrix& right) {
    return plain(dense(left).lazyProduct(dense(right)));
}

std::vector<double> operator*(const Matrix& matrix, const std::vector<double>& vector) {
    const Eigen::VectorXd product =
        dense(matrix).lazyProduct(Eigen::Map<const Eigen::VectorXd>(vector.data(), std::ssize(vector)));
    return {product.begin(), product.end()};
}

Matrix transposed(const Matrix& matrix) {
    return plain(dense(matrix).transpose());
}

Matrix inverse(const Matrix& matrix) {
    return plain(dense(matrix).partialPivLu().inverse());
}

std::vector<PrincipalAxis> principalAxes(const Matrix& matrix) {
    const Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd> solver(dense(matrix));
    std::vector<PrincipalAxis> axes;
    for (Eigen::Index i = solver.eigenvalues().size() - 1; i >= 0; --i) {
        const Eigen::VectorXd direction = solver.eigenvectors().col(i);
        axes.push_back({solver.eigenvalues()(i), {direction.begin(), direction.end()}});
    }
    return axes;
}

} // namespace hodos
