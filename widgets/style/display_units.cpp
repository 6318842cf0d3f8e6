#include "widgets/style/display_units.h"

#include "core/support/text.h"
#include "widgets/style/qt_text.h"

namespace hodos {

QString DisplayUnits::lengthNumber(double km, int decimals) const {
    return toQt(fixed(km * factor(), areSmall ? 1 : decimals));
}

QString DisplayUnits::timeNumber(double seconds, int decimals) const {
    return toQt(fixed(seconds * factor(), areSmall ? 1 : decimals));
}

QString DisplayUnits::velocityNumber(double kmPerS, int decimals) const {
    return toQt(fixed(kmPerS * factor(), areSmall ? 0 : decimals));
}

QString DisplayUnits::relabelled(const QString& label) const {
    for (const auto& [large, own] :
         {std::pair<QString, QString>("(km)", length()), {"(s)", time()}, {"(km/s)", velocity()}}) {
        if (label.endsWith(large)) {
            return label.chopped(large.size()) + '(' + own + ')';
        }
    }
    return label;
}

} // namespace hodos
