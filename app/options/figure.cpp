#include "app/options/figure.h"

#include "app/options/console.h"
#include "widgets/plot/plot_view.h"

#include <QVBoxLayout>

namespace hodos {

TimeSpan Figure::recordedWindow() const {
    const Document& document = session.document();
    const TimeSpan window = options.window(document.currentEvent());
    if (document.gather().sensors.empty() || !document.gather().span.overlaps(window)) {
        throw Error(noRecordsCause(*document.archive()));
    }
    return window;
}

void Figure::write(QWidget& sheet) const {
    sheet.setFixedSize(size);
    sheet.show();
    session.jobs().finish();
    PlotView::exportFigure(sheet, output);
}

void stackRows(QWidget& sheet, const std::vector<std::pair<QWidget*, int>>& rows) {
    auto* column = new QVBoxLayout(&sheet);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (const auto& [widget, share] : rows) {
        column->addWidget(widget, share);
    }
}

} // namespace hodos
