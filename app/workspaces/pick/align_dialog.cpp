#include "app/workspaces/pick/align_dialog.h"

#include "app/session/pick_editor.h"
#include "app/ui/controls.h"
#include "app/ui/wording.h"
#include "core/picking/pick_move.h"
#include "core/support/statistics.h"
#include "core/support/text.h"
#include "widgets/controls/decimal_spin_box.h"
#include "widgets/style/qt_text.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>
#include <QShortcut>
#include <QSplitter>
#include <QVBoxLayout>

namespace hodos {

namespace {

constexpr std::size_t readableLanes = 20;

StackRequest usualRequest(const Session& session) {
    const ViewState& view = session.view();
    const Gather& gather = session.document().gather();
    // A horizontal that the analyst has chosen is kept, as the radial for SKS.
    const bool isHorizontal = view.component && view.component != Component::Vertical;
    return {view.armedPhase, usualStackWindowS(gather, view.armedPhase, view.recipe().filter), view.recipe(),
            isHorizontal ? *view.component : usualStackComponent(gather, view.armedPhase),
            view.hiddenSensors};
}

std::size_t manualPicksMovedBy(const PhaseStack& stack, const StackOnset& onset) {
    return static_cast<std::size_t>(std::ranges::count_if(stack.traces, [&](const StackedTrace& each) {
        return each.isInStack() && each.startingPick && each.startingPick->mode == PickMode::Manual &&
               !staysOnWiggle(each.time.secondsSince(each.startingPick->time) + onset.afterS,
                              each.recordedRateHz, stack.request.recipe.filter);
    }));
}

/// By how much the traces' times have moved together.
double commonShiftS(const PhaseStack& before, const PhaseStack& after) {
    std::map<ChannelId, Time> times;
    for (const StackedTrace& each : before.traces) {
        times[each.trace.id()] = each.time;
    }
    std::vector<double> shiftsS;
    for (const StackedTrace& each : after.traces) {
        if (each.isInStack() && times.contains(each.trace.id())) {
            shiftsS.push_back(each.time.secondsSince(times[each.trace.id()]));
        }
    }
    return shiftsS.empty() ? 0 : median(shiftsS);
}

QDoubleSpinBox* secondsField(const QString& id, const QString& name) {
    auto* field = new DecimalSpinBox;
    field->setObjectName(id);
    field->setAccessibleName(name);
    field->setRange(-stackWindowLengthsS.high, stackWindowLengthsS.high);
    field->setDecimals(3);
    field->setStepType(QAbstractSpinBox::AdaptiveDecimalStepType);
    field->setSuffix(" s");
    field->setKeyboardTracking(false);
    return field;
}

} // namespace

AlignDialog::AlignDialog(Session& session, QWidget* parent)
    : QDialog(parent), session_(session), request_(usualRequest(session)),
      stackView_(new TraceView(TraceView::Role::Components)),
      traceView_(new TraceView(TraceView::Role::Section)),
      from_(secondsField("alignFrom", "Start of the window")),
      to_(secondsField("alignTo", "End of the window")),
      filtered_(new QCheckBox("&Filter: " + toQt(filterText(session.view().filter)))),
      drop_(new QPushButton("&Drop the Trace")), summary_(plainLabel("alignSummary")), job_(session.jobs()) {
    setWindowTitle("Align " + toQt(request_.phase));
    layOut();
    connectViews();
    connect(from_, &QDoubleSpinBox::valueChanged, this, [this](double seconds) {
        setWindow({seconds, request_.windowS.high});
    });
    connect(to_, &QDoubleSpinBox::valueChanged, this, [this](double seconds) {
        setWindow({request_.windowS.low, seconds});
    });
    connect(filtered_, &QCheckBox::toggled, this, [this](bool isOn) {
        request_.recipe.filter = isOn ? std::optional(session_.view().filter) : std::nullopt;
        start();
    });
    connect(drop_, &QPushButton::clicked, this, &AlignDialog::toggleDropped);
    connect(new QShortcut(Qt::Key_X, this), &QShortcut::activated, this, &AlignDialog::toggleDropped);
    for (const auto& [key, step] : {std::pair(Qt::Key_Up, -1), {Qt::Key_Down, 1}}) {
        connect(new QShortcut(key, traceView_, nullptr, nullptr, Qt::WidgetShortcut), &QShortcut::activated,
                this, [this, direction = step] {
                    const std::vector<Lane>& lanes = traceView_->scene().lanes;
                    const auto own = std::ranges::find_if(lanes, &Lane::selected);
                    const std::ptrdiff_t next = own == lanes.end() ? 0 : own - lanes.begin() + direction;
                    if (next >= 0 && next < std::ssize(lanes)) {
                        select(static_cast<std::size_t>(next));
                    }
                });
    }
    showWindow();
    start();
}

void AlignDialog::layOut() {
    stackView_->setObjectName("alignStack");
    stackView_->setAccessibleName("Stack");
    traceView_->setObjectName("alignTraces");
    traceView_->setAccessibleName("Aligned traces");
    filtered_->setObjectName("alignFilter");
    filtered_->setChecked(request_.recipe.filter.has_value());
    drop_->setObjectName("alignDrop");
    drop_->setToolTip("Leave the selected trace out, or take it in again (X)");
    drop_->setAutoDefault(false);
    layOutPage(*this, {new QLabel("Window from"), from_, new QLabel("to"), to_, filtered_, nullptr, drop_},
               split(Qt::Vertical, {{stackView_, 1}, {traceView_, 3}}));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    accept_ = buttons->addButton("&Set the Picks", QDialogButtonBox::AcceptRole);
    accept_->setObjectName("alignAccept");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* foot = new QHBoxLayout;
    foot->setContentsMargins(6, 4, 6, 6);
    foot->addWidget(summary_, 1);
    foot->addWidget(buttons);
    qobject_cast<QBoxLayout*>(layout())->addLayout(foot);
    resize(parentWidget()->window()->size() * 0.9);
    traceView_->setFocus();
}

void AlignDialog::connectViews() {
    for (const auto& [view, other] : {std::pair(stackView_, traceView_), {traceView_, stackView_}}) {
        connect(view, &TraceView::secondsShown, other, [follower = other](const Interval& seconds) {
            const QSignalBlocker blocker(follower);
            follower->showSeconds(seconds);
        });
        connect(view, &TraceView::gainChangeRequested, this, [this](double factor) {
            gain_ = std::clamp(gain_ * factor, TraceScale::gains.low, TraceScale::gains.high);
            showTraces();
        });
    }
    connect(stackView_, &TraceView::pickRequested, this,
            [this](const LanePoint& point, std::optional<double> uncertaintyS) {
                onset_ = {point.time.secondsSince(Time()), uncertaintyS};
                showTraces();
            });
    connect(stackView_, &TraceView::pickMoveRequested, this, [this](std::size_t /*pick*/, Time time) {
        onset_ = {time.secondsSince(Time()), onset_ ? onset_->uncertaintyS : std::nullopt};
        showTraces();
    });
    connect(traceView_, &TraceView::laneClicked, this, &AlignDialog::select);
    connect(traceView_, &TraceView::windowMoveRequested, this, [this](const LaneWindow& moved) {
        const Time zero = traceView_->scene().lanes.front().zero;
        setWindow({moved.span.start.secondsSince(zero), moved.span.end.secondsSince(zero)});
    });
}

void AlignDialog::select(std::size_t lane) {
    selected_ = stack_.traces.at(lane).trace.id().sensor();
    showTraces();
    traceView_->revealLane(lane);
}

void AlignDialog::setWindow(const Interval& windowS) {
    if (stackWindowLengthsS.contains(windowS.size())) {
        request_.windowS = windowS;
        start();
    } else {
        summary_->setText("The window must start before it ends, so it stays as it was.");
    }
    showWindow();
}

void AlignDialog::keyPressEvent(QKeyEvent* event) {
    // Enter ends the typing in a field, and must not set the picks as well.
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!isEnter || qobject_cast<QAbstractSpinBox*>(focusWidget()) == nullptr) {
        QDialog::keyPressEvent(event);
    }
}

void AlignDialog::toggleDropped() {
    if (selected_) {
        if (request_.dropped.erase(*selected_) == 0) {
            request_.dropped.insert(*selected_);
        }
        start();
    }
}

void AlignDialog::start() {
    struct Outcome {
        PhaseStack stack;
        QString problem;
        Diagnostics diagnostics;
    };
    accept_->setEnabled(false);
    const Document& document = session_.document();
    job_.start(
        "Aligning",
        [request = request_, gather = document.gather(), event = document.currentEvent(),
         predictor = document.predictor()](const TaskControl& control) {
            Outcome outcome;
            try {
                outcome.stack =
                    stackPhase({gather, event, *predictor}, request, outcome.diagnostics, control);
            } catch (const Error& error) {
                outcome.problem = QString("Nothing is aligned: %1.").arg(error.what());
            }
            return outcome;
        },
        [this](Outcome outcome) {
            if (std::exchange(told_, outcome.diagnostics.size()) != outcome.diagnostics.size()) {
                session_.report(condensed(outcome.diagnostics));
            }
            problem_ = outcome.problem;
            if (problem_.isEmpty()) {
                take(std::move(outcome.stack));
            }
            accept_->setEnabled(problem_.isEmpty() && stack_.stack);
            showSummary();
        });
}

void AlignDialog::take(PhaseStack stack) {
    const bool isFirst = stack_.traces.empty();
    if (onset_) {
        onset_->afterS -= commonShiftS(stack_, stack);
    }
    stack_ = std::move(stack);
    const auto rank = [](const StackedTrace& each) {
        return std::pair(each.remark().empty(), std::abs(each.correlation));
    };
    std::ranges::stable_sort(stack_.traces, {}, rank);
    showTraces();
    if (isFirst) {
        traceView_->showSeconds(request_.windowS.padded(0.6 * request_.windowS.size()));
        traceView_->showPositions({-0.5, readableLanes - 0.5});
    }
}

void AlignDialog::showTraces() {
    if (stack_.traces.empty()) {
        return;
    }
    const QString timeLabel = "Time after the aligned " + toQt(request_.phase) + " (s)";
    TraceScene scene{.scale = {.gain = gain_}, .timeLabel = timeLabel};

    for (const StackedTrace& each : stack_.traces) {
        scene.lanes.push_back(
            {.label = toQt(each.label + (each.isDropped ? "" : "   " + fixed(each.correlation, 2))),
             .remark = toQt(each.remark()),
             .position = static_cast<double>(scene.lanes.size()),
             .zero = each.time,
             .traces = {std::make_shared<const Envelope>(each.trace)},
             .selected = selected_ == each.trace.id().sensor()});
    }
    traceView_->setScene(std::move(scene), {});
    traceView_->setMoment(onset_ ? std::optional(stack_.traces.front().time.plusSeconds(onset_->afterS))
                                 : std::nullopt);
    traceView_->setCaption(
        "The least alike first",
        QString("each with its correlation") +
            (stack_.traces.size() > readableLanes ? "  ·  Down, a drag or Shift+wheel shows the rest" : ""));
    std::vector<PickMark> marks;
    if (onset_) {
        const double uncertaintyS = onset_->uncertaintyS.value_or(0);
        marks.push_back({0, 0, Time().plusSeconds(onset_->afterS), toQt(request_.phase),
                         arrivingWave(request_.phase), uncertaintyS, uncertaintyS});
    }
    const std::vector<EnvelopePtr> stacked =
        stack_.stack ? std::vector{std::make_shared<const Envelope>(*stack_.stack)}
                     : std::vector<EnvelopePtr>();
    stackView_->setScene(
        {.lanes = {{.label = "stack", .traces = stacked}}, .scale = {.gain = gain_}, .timeLabel = timeLabel},
        marks);
    stackView_->matchMarginOf(*traceView_);
    const std::string recipe = stack_.request.recipe.text();
    const QString warning =
        delayWarning(stack_.request.recipe.filter,
                     onset_ ? onset_->uncertaintyS.value_or(standardErrorS({})) : standardErrorS({}));
    stackView_->setCaption("Stack of " + toQt(request_.phase),
                           componentName(request_.component) + "  ·  " +
                               (recipe.empty() ? "unfiltered" : toQt(recipe)) +
                               (warning.isEmpty() ? "" : "  ·  the filter " + warning));
    showWindow();
    showSummary();
}

void AlignDialog::showWindow() {
    for (const auto& [field, seconds] :
         {std::pair(from_, request_.windowS.low), {to_, request_.windowS.high}}) {
        const QSignalBlocker blocker(field);
        field->setValue(seconds);
    }
    if (!traceView_->scene().lanes.empty()) {
        traceView_->setWindows(
            {{0, std::nullopt, traceView_->scene().lanes.front().spanOf(request_.windowS)}});
    }
}

void AlignDialog::showSummary() {
    drop_->setEnabled(selected_.has_value());
    drop_->setText(selected_ && request_.dropped.contains(*selected_) ? "Un&drop the Trace"
                                                                      : "&Drop the Trace");
    std::map<std::string, std::size_t> flagged;
    for (const StackedTrace& each : stack_.traces) {
        ++flagged[each.remark()];
    }
    QStringList parts{
        toQt(counted(static_cast<std::size_t>(std::ranges::count_if(stack_.traces, &StackedTrace::isInStack)),
                     "trace") +
             " in the stack")};
    for (const auto& [remark, count] : flagged) {
        if (!remark.empty()) {
            parts << QString("%1 %2").arg(count).arg(toQt(remark));
        }
    }
    if (stack_.leftOut > 0) {
        parts << toQt(counted(stack_.leftOut, "station") + " left out, as the messages explain");
    }
    if (const std::size_t moved = manualPicksMovedBy(stack_, onset_.value_or(StackOnset())); moved > 0) {
        parts << toQt(counted(moved, "manual pick") +
                      " would move to another wiggle, and lose first motion and weight");
    }
    if (!stack_.traces.empty() && !stack_.doubt().empty()) {
        parts << toQt(stack_.doubt());
    }
    const QString advice =
        onset_ ? QString("The onset is at %1 s.").arg(onset_->afterS, 0, 'f', 3)
               : "Click the onset on the stack; without that, the picks keep their mean time.";
    summary_->setText(problem_.isEmpty() ? parts.join("; ") + ". " + advice : problem_);
}

void AlignDialog::apply() const {
    PickEditor(session_).align(stack_, onset_.value_or(StackOnset()));
}

} // namespace hodos
