#include "app/session/origin_text.h"

#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

QString errorText(double error) {
    constexpr int mostDecimals = 3;
    const int decimals =
        error > 0 ? std::clamp(1 - static_cast<int>(std::floor(std::log10(error))), 0, mostDecimals)
                  : mostDecimals;
    const double steps = std::pow(10, decimals);
    return toQt(fixed(std::max(std::ceil(error * steps - 1e-9), 1.0) / steps, decimals));
}

namespace {

QString makerOf(const Event& event, const Origin& origin) {
    if (origin.method == Origin::located) {
        return toQt("Hodos, " + origin.modelName);
    }
    if (origin.method == Origin::matched) {
        return "Hodos, template";
    }
    if (origin.method == Origin::typed) {
        return origin.modelName.empty() ? "the typed origin" : toQt("time estimated in " + origin.modelName);
    }
    const CreationInfo& creation = origin.about.creation;
    const std::string& maker = creation.agency.empty() ? creation.author : creation.agency;
    const std::string source = event.fromHeader ? "the records' headers" : "the file's origin";
    return toQt((maker.empty() ? source : maker) + (origin.isCentroid ? ", centroid" : ""));
}

} // namespace

QString originName(const Event& event, const Origin& origin) {
    const QString maker = makerOf(event, origin);
    const auto isAlike = [&](const Origin& each) { return makerOf(event, each) == maker; };
    const auto earlier = std::count_if(event.origins.data(), &origin, isAlike);
    return std::ranges::count_if(event.origins, isAlike) > 1 ? maker + " #" + QString::number(earlier + 1)
                                                             : maker;
}

QString usedPicksText(const Origin& origin) {
    const auto count = origin.usedPickCount();
    if (!count) {
        return {};
    }
    const int proposals = origin.quality.usedProposals;
    QString picks = toQt(counted(static_cast<std::size_t>(std::max(*count, 0)), "pick"));
    if (proposals == 0) {
        return picks;
    }
    return picks +
           (proposals == *count ? QString(", all unreviewed") : QString(", %1 unreviewed").arg(proposals));
}

} // namespace hodos
