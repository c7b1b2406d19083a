#include "devices/write/write_jobs.h"

#include "core/base/clock.h"
#include "core/base/tr.h"
#include "devices/discovery/identify.h"

namespace iodesk {

namespace {

QList<int> readableOutputs(const Profile& profile)
{
    return profile.pointsWhere([](const Point& point) { return point.role == Role::Output && point.isReadable(); });
}

Task<PointValues> readOutputs(const Device& device)
{
    QList<PointWrite> outputs;
    for (const int index : readableOutputs(*device.profile))
        outputs << PointWrite{index};
    return readPoints(device, pointsToReadFirst(*device.profile, outputs));
}

// The module may have changed since the user was asked, or while the write waited.
std::optional<Error> firstUnagreed(const QList<Caution>& cautions, const Consent& consent)
{
    for (const Caution& caution : cautions) {
        if (!consent.covers(caution))
            return Error{Error::Refused,
                         Tr::tr("Nothing was written, because you have not agreed to this: %1").arg(caution.text)};
    }
    return std::nullopt;
}

} // namespace

Task<WriteJobs::Slot> WriteJobs::awaitSlot()
{
    m_pool.assertOnWorker();
    co_await m_slots->take();
    // Later, so that this job's outcome is told first, and a poll gets in between.
    const auto pass = [pool = &m_pool, queue = m_slots](const void*) { pool->post([queue] { queue->pass(); }); };
    co_return Slot{{nullptr, pass}};
}

std::optional<Error> WriteJobs::reasonToDrop(const WriteOrder& order) const
{
    if (order.permit.isWithdrawn())
        return order.permit.objection();
    if (order.givenUs < m_lostUs)
        return Error{Error::Connection, Tr::tr("the module did not answer the write before, so this one was not sent")};
    return std::nullopt;
}

// A write that waits for a module that has gone could otherwise arrive long after its click.
void WriteJobs::noteIfLost(const std::optional<Error>& error, bool isUnread)
{
    if (error && (isUnread || error->kind == Error::Timeout || error->kind == Error::Connection ||
                  error->isAbsentBehindGateway()))
        m_lostUs = steadyMicroseconds();
}

Task<QStringList> WriteJobs::noteOriginals(QList<OriginalOutput> outputs)
{
    const QStringList added = m_keepsWayBack ? moved.add(outputs) : QStringList();
    if (added.isEmpty())
        co_return QStringList();
    Result<> saved;
    const std::function<void()> save = [&] { saved = notes.cover(moved.originals()); };
    co_await m_pool.offload(save);
    // A full disk must not keep the user from switching something off.
    emit noted(saved ? QString() : saved.error().message);
    co_return QStringList(added);
}

Task<QStringList> WriteJobs::noteAllOutputs(Device device)
{
    const Profile& profile = *device.profile;
    const PointValues values = co_await readOutputs(device);
    QList<OriginalOutput> outputs;
    for (const int index : readableOutputs(profile)) {
        const OriginalOutput output = OriginalOutput::of(device.profile, index, values.image);
        if (values.image.showsWritesTo(profile, output.point()) && !output.words.isEmpty())
            outputs << output;
    }
    co_return co_await noteOriginals(outputs);
}

Task<> WriteJobs::lookAtAllOutputs(Device device, QStringList added)
{
    const PointValues values = co_await readOutputs(device);
    WriteReport moves{device.profile};
    for (const int index : readableOutputs(*device.profile)) {
        const Reading now = values.image.decode(*device.profile, index);
        if (added.contains(device.profile->points[index].name))
            moves.outcomes << WriteOutcome{
                .point = index, .status = now.isGood() ? WriteStatus::Confirmed : WriteStatus::Unknown, .after = now};
    }
    emit sawOutputs(device.profile, values.image);
    moved.settle(moves, {});
}

Task<WriteReport> WriteJobs::write(OrderPtr order, Device device, Consent consent, std::optional<RegisterImage> known)
{
    const Slot slot = co_await awaitSlot();
    const Profile& profile = *device.profile;
    WriteReport report{device.profile, {}, reasonToDrop(*order)};
    if (report.error)
        co_return report;
    bool changesSettings = false;
    bool movesOthers = false;
    for (const Assignment& each : order->wish.assignments) {
        const Point* point = profile.find(each.point);
        changesSettings = changesSettings || !point || (!point->isFast() && point->role != Role::Action);
        movesOthers = movesOthers || (m_keepsWayBack && point && point->movesOutputs && point->role != Role::Setting &&
                                      point->role != Role::Output);
    }
    const PollGate::Hold hold = changesSettings ? m_gate.hold() : PollGate::Hold();
    const Result<PreparedWrites> prepared = co_await prepareWrites(device, order->wish.assignments, known);
    const auto readingOf = [&](int point) { return prepared->image.decode(profile, point); };
    report.error =
        prepared ? firstUnagreed(cautionsFor(device, prepared->writes, readingOf), consent) : prepared.error();
    noteIfLost(report.error, false);
    if (report.error)
        co_return report;

    QList<OriginalOutput> outputs;
    for (const PointWrite& write : prepared->writes) {
        if (profile.points[write.point].role == Role::Output)
            outputs << OriginalOutput::before(write, device.profile, prepared->image);
    }
    const QStringList added = co_await noteOriginals(outputs);
    QStringList others;
    if (movesOthers)
        others = co_await noteAllOutputs(device);
    report = co_await sendWrites(device, *prepared);
    noteIfLost(report.error, !report.outcomes.isEmpty() && report.outcomes.last().status == WriteStatus::Unknown &&
                                 !report.outcomes.last().after.isGood());
    emit wrote(report);
    moved.settle(report, added);
    if (movesOthers)
        co_await lookAtAllOutputs(device, others);
    co_return report;
}

Task<RawOutcome> WriteJobs::writeRaw(OrderPtr order, Device device, RawWrite write, Consent consent, LibraryPtr library)
{
    const Slot slot = co_await awaitSlot();
    if (const std::optional<Error> reason = reasonToDrop(*order))
        co_return RawOutcome::unsent(*reason);
    if (const std::optional<Error> reason = firstUnagreed(cautionsForAddress(device), consent))
        co_return RawOutcome::unsent(*reason);
    const PollGate::Hold hold = m_gate.hold();
    const Result<Device> known = co_await recogniseForRawAccess(device, library, write.block(), true);
    if (!known)
        co_return RawOutcome::unsent(known.error());
    QStringList added;
    if (m_keepsWayBack)
        added = co_await noteAllOutputs(device);
    const RawOutcome written = co_await sendRaw(*known, write);
    if (order->permit.sentUs() == 0)
        moved.remove(added);
    else if (m_keepsWayBack)
        co_await lookAtAllOutputs(device, added);
    co_return RawOutcome(written);
}

Task<> WriteJobs::waitUntil(qint64 steadyUs, Job job)
{
    constexpr qint64 lookEveryUs = 20'000;
    while (!job.isCancelled() && steadyMicroseconds() < steadyUs) {
        const Result<QByteArray> waited =
            co_await m_pool.pauseUntil(std::min(steadyUs, steadyMicroseconds() + lookEveryUs));
        if (!waited)
            break;
    }
}

Task<> WriteJobs::staySilent(OrderPtr order, int milliseconds)
{
    const Slot slot = co_await awaitSlot();
    const PollGate::Hold hold = m_gate.hold();
    co_await waitUntil(steadyMicroseconds() + 1000LL * milliseconds, order->job);
}

Task<QStringList> WriteJobs::restore(Device device, QList<OriginalOutput> outputs, LibraryPtr checkWith)
{
    constexpr int attempts = 3;
    const Slot slot = co_await awaitSlot();
    Result<> fits;
    if (checkWith)
        fits = co_await checkCanBe(device, checkWith);
    const std::optional<RegisterImage> unknown;
    WayBack way{{device.profile}};
    if (fits || fits.error().isUnmappedAddress())
        way = co_await putBack(device, outputs, attempts, unknown);
    else
        way.giveUp(outputs, fits.error());
    emit wrote(way.writes);
    for (const OriginalOutput& original : outputs) {
        if (!way.left.contains(original.point().name))
            moved.remove({original.point().name});
    }
    for (const QString& text : way.left)
        emit leftOutput(text);
    co_return way.left.values();
}

Task<> WriteJobs::runAlone(std::function<Task<>()> job)
{
    const Slot slot = co_await awaitSlot();
    co_await job();
}

} // namespace iodesk
