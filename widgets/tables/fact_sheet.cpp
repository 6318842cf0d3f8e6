#include "widgets/tables/fact_sheet.h"

#include "widgets/style/theme.h"

#include <QEvent>
#include <QScrollBar>

namespace hodos {

FactSheet::FactSheet(QWidget* parent) : QTextBrowser(parent) {
    setFrameShape(NoFrame);
    setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
    setTabChangesFocus(true);
}

void FactSheet::setFacts(std::vector<Fact> facts) {
    if (facts != facts_) {
        facts_ = std::move(facts);
        layOut();
    }
}

void FactSheet::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        layOut();
    }
}

void FactSheet::layOut() {
    const Theme theme = Theme::of(palette());
    const auto inked = [](const QString& text, const QColor& colour) {
        return QString("<span style='color:%1'>%2</span>")
            .arg(colour.name(), text.toHtmlEscaped().replace('\n', "<br>"));
    };
    QString html = "<table width='100%' cellspacing='0' cellpadding='2'>";
    for (const Fact& fact : facts_) {
        if (fact.kind == Fact::Kind::Heading) {
            html += QString("<tr><td colspan='2' style='padding-top:%1px'><b>%2</b></td></tr>")
                        .arg(&fact == facts_.data() ? "2" : "9", inked(fact.name, theme.text));
            continue;
        }
        html += QString("<tr><td width='28%'>%1</td><td>%2%3</td></tr>")
                    .arg(inked(fact.name, theme.faintText),
                         inked(fact.value, fact.kind == Fact::Kind::Warning ? theme.warning : theme.text),
                         fact.remark.isEmpty()
                             ? QString()
                             : "<br><small>" + inked(fact.remark, theme.faintText) + "</small>");
    }
    const int scrolled = verticalScrollBar()->value();
    setHtml(html + "</table>");
    verticalScrollBar()->setValue(scrolled);
}

} // namespace hodos
