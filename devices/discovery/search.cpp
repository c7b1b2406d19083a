#include "devices/discovery/search.h"

#include "core/base/text_file.h"

namespace iodesk {
namespace {

constexpr int busesAtOnce = 512;

bool showsPresence(const Result<QByteArray>& reply)
{
    return reply || reply.error().isRefusalByDevice();
}

class Search
{
public:
    Search(BusPool* pool, LibraryPtr library, QList<BusSearch> plan, Job job, FoundListener listener)
        : m_pool(pool), m_library(std::move(library)), m_plan(std::move(plan)), m_job(std::move(job)),
          m_listener(std::move(listener))
    {
        for (const BusSearch& bus : m_plan)
            m_total += bus.addresses.size();
    }

    SearchResult result;

    Task<int> work()
    {
        int searched = 0;
        for (; m_next < m_plan.size() && !m_job.isCancelled(); ++searched) {
            const BusSearch bus = m_plan[m_next++];
            const qsizetype tried = co_await searchBus(bus);
            m_done += bus.addresses.size() - tried;
            m_job.report(m_done, m_total);
        }
        co_return searched;
    }

private:
    Task<Result<QByteArray>> knock(Address address)
    {
        Request request = presenceRequest(address, Priority::Search);
        request.connectMs = address.timeout();
        Result<QByteArray> reply = co_await m_pool->transact(request);
        if (!reply && reply.error().kind == Error::Garbled)
            reply = co_await m_pool->transact(request);
        if (!reply && reply.error().kind == Error::Cancelled)
            m_job.cancel();
        co_return reply;
    }

    Task<qsizetype> searchBus(const BusSearch& bus)
    {
        QList<Address> present;
        qsizetype tried = 0;
        int linkFailures = 0;
        for (const Address& address : bus.addresses) {
            if (m_job.isCancelled())
                break;
            ++tried;
            m_job.report(++m_done, m_total, address.toString());
            if (std::any_of(present.begin(), present.end(),
                            [&](const Address& each) { return each.isSameDevice(address); }))
                continue;
            const Result<QByteArray> reply = co_await knock(address);
            if (showsPresence(reply)) {
                present << address;
                co_await examine(address);
                const bool ignoresUnit = co_await answersAtEveryUnit(bus, present);
                if (bus.stopsAtFirst || ignoresUnit)
                    break;
            } else if (reply.error().isAbsentBehindGateway() && bus.stopsAtFirst) {
                announceGateway(address);
                break;
            } else if (reply.error().kind == Error::Garbled && !address.hasMbapHeader()) {
                result.remarks << Tr::tr("%1 gives garbled replies. Two modules probably share ID %2; connect them one "
                                         "at a time and change one.")
                                      .arg(address.toString(), QString::number(address.unit));
            } else if (reply.error().kind == Error::Connection && (!reply.error().reachedWire || ++linkFailures > 3)) {
                if (!bus.stopsAtFirst && m_plan.size() <= 8)
                    result.error = reply.error().prefixed(address.busKey());
                break;
            }
        }
        co_return tried;
    }

    // A module on Modbus TCP may ignore the unit ID, and must not be listed 247 times.
    Task<bool> answersAtEveryUnit(const BusSearch& bus, const QList<Address>& present)
    {
        if (bus.stopsAtFirst || present.size() != 1 || !present[0].hasMbapHeader() || bus.addresses.size() < 2)
            co_return false;
        for (const int unit : {251, 253}) {
            Address other = present[0];
            other.unit = unit;
            const Result<QByteArray> reply = co_await knock(other);
            if (!showsPresence(reply))
                co_return false;
        }
        co_return true;
    }

    Task<> examine(Address address)
    {
        Device device{m_pool, address};
        device.priority = Priority::Search;
        const Result<Identity> identity = co_await identify(device, m_library);
        if (!identity && identity.error().kind != Error::Cancelled)
            result.remarks << identity.error().message;
        announce({address, identity.value_or(Identity())});
    }

    void announceGateway(const Address& address)
    {
        Found found{address, {}, true};
        for (const ProfilePtr& profile : m_library->all()) {
            if (profile->isGateway)
                found.identity.candidates << profile->model;
        }
        announce(found);
    }

    void announce(Found found)
    {
        found.address.timeoutMs.reset();
        result.devices << found;
        if (m_listener && !m_job.isCancelled())
            m_listener(found);
    }

    BusPool* m_pool;
    LibraryPtr m_library;
    const QList<BusSearch> m_plan;
    Job m_job;
    FoundListener m_listener;
    qsizetype m_next = 0;
    qint64 m_done = 0;
    qint64 m_total = 0;
};

} // namespace

Task<SearchResult> search(BusPool* pool, LibraryPtr library, QList<BusSearch> plan, Job job, FoundListener listener)
{
    Search search(pool, library, plan, job, listener);
    std::vector<Task<int>> workers;
    for (qsizetype i = 0; i < std::min<qsizetype>(busesAtOnce, plan.size()); ++i)
        workers.push_back(search.work());
    for (Task<int>& worker : workers)
        co_await worker;
    std::stable_sort(search.result.devices.begin(), search.result.devices.end(), [](const Found& a, const Found& b) {
        return a.address.busKey() == b.address.busKey() ? a.address.unit < b.address.unit
                                                        : naturalLess(a.address.busKey(), b.address.busKey());
    });
    co_return search.result;
}

Task<Result<bool>> isPresent(BusPool* pool, Address address)
{
    const Request request = presenceRequest(address, Priority::User);
    const Result<QByteArray> reply = co_await pool->transact(request);
    if (showsPresence(reply) || reply.error().kind == Error::Garbled)
        co_return true;
    if (reply.error().kind == Error::Timeout || reply.error().isAbsentBehindGateway())
        co_return false;
    co_return fail(reply.error());
}

} // namespace iodesk
