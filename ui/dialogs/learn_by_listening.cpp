#include "core/traffic/saved_capture.h"
#include "core/traffic/source_thread.h"
#include "devices/discovery/tool_traffic.h"
#include "ui/dialogs/learn_dialog.h"
#include "ui/dialogs/source_fields.h"

#include <QStackedWidget>

namespace iodesk {

namespace {

// A port takes one program, and many modules one connection.
Task<bool> closeLink(BusPool* pool, Address address)
{
    constexpr int tries = 100;
    constexpr int againAfterMs = 50;
    for (int count = 0; count < tries; ++count) {
        const Result<QByteArray> released = co_await pool->release(address);
        if (released)
            co_return true;
        co_await pool->pause(againAfterMs);
    }
    co_return false;
}

class VendorsToolWay final : public QWidget
{
public:
    explicit VendorsToolWay(LearnDialog& dialog) : m_dialog(dialog)
    {
        const Address& address = dialog.live->address();
        if (!address.isSerial())
            m_relayedModule = Route{address}.place();
        const StartSource start = [this](const Result<TrafficSource>& source) { makeWayFor(source); };
        QComboBox* kind =
            comboBox(Tr::tr("Source"), {Tr::tr("A relay"), Tr::tr("A serial line"), Tr::tr("A capture or a log")});
        auto* fields = new QStackedWidget;
        fields->addWidget(relayFields(dialog.session, m_relayedModule, start));
        fields->addWidget(serialLineFields(dialog.session, start));
        fields->addWidget(fileFields(start));
        fields->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
        connect(kind, &QComboBox::currentIndexChanged, fields, &QStackedWidget::setCurrentIndex);
        kind->setCurrentIndex(int(address.isSerial()));
        m_heard->setObjectName("toolTraffic");
        m_saveCapture->hide();
        const auto find = [this](const KnownValues& values) {
            const Learner& learner = *m_dialog.learner;
            m_dialog.offer(lessonsFromTraffic(learner.profile(), values, m_traffic, learner.known()));
        };
        fillPage(
            this,
            {paragraph(Tr::tr(
                 "Change one setting in the vendor's tool twice, to different values, and give the last one here.")),
             row({label(Tr::tr("Source")), kind, nullptr}), fields, row({m_heard, nullptr, m_saveCapture}),
             changeFields(dialog, Tr::tr("Find it"), find, false), nullptr})
            ->setContentsMargins({});
        connect(&dialog, &QDialog::finished, this, [this] {
            m_thread.reset();
            for (LiveDevice* each : std::as_const(m_silenced)) {
                if (each)
                    each->setConnected(true);
            }
        });
    }

private:
    // IO Desk's own polls would collide with the tool, or keep it from connecting.
    void makeWayFor(const Result<TrafficSource>& source)
    {
        m_dialog.say(Tone::Error, source ? QString() : source.error().message);
        if (!source || !m_dialog.live)
            return;
        if (!source->isLive)
            return listenTo(*source);
        Session& session = m_dialog.session;
        const Address link = m_dialog.live->address();
        QList<LiveDevice*> inTheWay = session.workspace.devices();
        inTheWay.removeIf([&](const LiveDevice* each) {
            return !each->isConnected() ||
                   (each->address().busKey() != link.busKey() && each->address().serialPort != source->title);
        });
        const QList<QPointer<LiveDevice>> devices(inTheWay.begin(), inTheWay.end());
        session.outputs.confirmDisconnect(
            inTheWay, [this, self = QPointer(this), &session, devices, link, own = *source] {
                if (!self)
                    return;
                session.addressing.stopWatching();
                for (LiveDevice* each : devices) {
                    if (each)
                        m_silenced.emplace_back(each)->setConnected(false);
                }
                whenDone(closeLink(&session.workspace.pool(), link), this, [this, own](bool) { listenTo(own); });
            });
    }

    void listenTo(const TrafficSource& source)
    {
        m_thread.reset();
        m_traffic = {};
        m_records = std::make_shared<Spool>();
        const auto take = [this, packer = std::make_shared<FramePacker>()](const RoutedFrame& frame) {
            m_traffic.take(frame);
            m_records->append(packer->pack(frame));
        };
        const auto tell = [this](const QString& text) { m_dialog.say(Tone::Info, text); };
        const Ear ear{take, [this](qint64 nowUs) { m_traffic.tick(nowUs); }, tell, tell};
        m_thread = std::make_unique<SourceThread>(source, ear, [this](const Result<>& outcome) {
            if (!outcome)
                m_dialog.say(Tone::Error, outcome.error().message);
        });
        connect(m_thread.get(), &SourceThread::paused, this, [this, isLive = source.isLive] {
            const QList<ToolTraffic::Step>& steps = m_traffic.steps();
            const Tally& tally = m_traffic.tally();
            m_heard->setText(!steps.isEmpty() ? Tr::tr("Writes heard: %1. The last went to %2.")
                                                    .arg(steps.size())
                                                    .arg(describe(steps.last().write.block()))
                             : tally.exchanges > 0 ? Tr::tr("The tool is heard. It has not written yet.")
                                                   : m_traffic.lack());
            m_saveCapture->setVisible(isLive && m_records->size() > 0);
        });
    }

    void saveWhatWasHeard()
    {
        const bool mayHoldSecret = !m_dialog.learner->profile().pointsWhere(&Point::secret).isEmpty();
        pickCaptureToSave(&m_dialog, mayHoldSecret, [this](const QString& path) {
            const Result<> saved = saveCapture(*m_records, path);
            m_dialog.say(saved ? Tone::Success : Tone::Error,
                         saved ? Tr::tr("Saved %1.").arg(path) : saved.error().message);
        });
    }

    LearnDialog& m_dialog;
    QString m_relayedModule;
    ToolTraffic m_traffic;
    std::shared_ptr<Spool> m_records;
    QList<QPointer<LiveDevice>> m_silenced;
    QLabel* m_heard = label({}, "muted");
    QPushButton* m_saveCapture = button(Tr::tr("Save capture…"), [this] { saveWhatWasHeard(); });
    std::unique_ptr<SourceThread> m_thread;
};

} // namespace

QWidget* vendorsToolWay(LearnDialog& dialog)
{
    return new VendorsToolWay(dialog);
}

} // namespace iodesk
