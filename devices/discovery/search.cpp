#include "devices/discovery/search.h"

#include "core/base/text_file.h"
#include "devices/discovery/bus_searcher.h"

namespace iodesk {
namespace {

constexpr int busesAtOnce = 512;

Task<int> searchBuses(SearchState& state, const QList<BusSearch>& plan, qsizetype& next)
{
    int searched = 0;
    for (; next < plan.size() && !state.isOver(); ++searched) {
        const BusSearch& bus = plan[next++];
        if (!bus.addresses.isEmpty())
            co_await (bus.addresses.first().isSerial() ? searchLine : searchNetwork)(state, bus);
    }
    co_return searched;
}

} // namespace

QStringList SearchResult::notes() const
{
    QMap<QString, QStringList> byAdvice;
    for (const SilentHost& host : silentHosts)
        byAdvice[host.advice] << host.address.toString();
    QStringList all;
    for (auto each = byAdvice.begin(); each != byAdvice.end(); ++each)
        all << each.key().arg(each->join(", "));
    return all + remarks;
}

Task<SearchResult> search(BusPool* pool, LibraryPtr library, QList<BusSearch> plan, Job job, FoundListener listener)
{
    SearchState search{pool, library, job, listener, plan.size() <= 8, plan.value(0).endsAtFirst};
    QSet<QString> buses;
    for (const BusSearch& bus : plan) {
        search.total += BusSearcher::weightOf(bus);
        buses << bus.addresses.value(0).busKey();
    }
    const QObject context;
    QObject::connect(pool, &BusPool::remarked, &context, [&](const QString& bus, const QString& remark) {
        if (buses.contains(bus))
            search.result.remarks << remark;
    });
    qsizetype next = 0;
    std::vector<Task<int>> workers;
    for (qsizetype i = 0; i < std::min<qsizetype>(busesAtOnce, plan.size()); ++i)
        workers.push_back(searchBuses(search, plan, next));
    for (Task<int>& worker : workers)
        co_await worker;
    const bool hasSweptHosts =
        std::any_of(plan.begin(), plan.end(), [](const BusSearch& each) { return each.connectMs.has_value(); });
    if (hasSweptHosts && search.result.devices.isEmpty() && !job.isCancelled())
        search.result.remarks += factoryAdvice(*library, plan, networkAdapters());
    std::sort(
        search.result.silentHosts.begin(), search.result.silentHosts.end(),
        [](const SilentHost& a, const SilentHost& b) { return naturalLess(a.address.busKey(), b.address.busKey()); });
    std::stable_sort(search.result.devices.begin(), search.result.devices.end(), [](const Found& a, const Found& b) {
        return a.address.busKey() == b.address.busKey() ? a.address.unit < b.address.unit
                                                        : naturalLess(a.address.busKey(), b.address.busKey());
    });
    co_return search.result;
}

Task<Result<bool>> isPresent(BusPool* pool, Address address, LibraryPtr library)
{
    QList<Request> requests{presenceRequest(address, Priority::User)};
    if (library)
        requests += secondKnocks(address, Priority::User, *library);
    for (const Request& request : requests) {
        const Result<QByteArray> reply = co_await pool->transact(request);
        if (BusSearcher::answerOf(reply) == BusSearcher::Answer::Present || reply.error().kind == Error::Garbled)
            co_return true;
        if (reply.error().kind != Error::Timeout && !reply.error().isAbsentBehindGateway())
            co_return fail(reply.error());
    }
    co_return false;
}

QStringList factoryAdvice(const ProfileLibrary& library, const QList<BusSearch>& plan, QList<Adapter> adapters)
{
    QSet<QString> searched;
    for (const BusSearch& bus : plan)
        searched << bus.addresses.value(0).busKey();
    const quint32 first = parseIpv4(plan.value(0).addresses.value(0).host).value_or(0);
    const auto used =
        std::find_if(adapters.begin(), adapters.end(), [&](const Adapter& each) { return each.contains(first); });
    if (used != adapters.end())
        adapters.removeIf([name = used->name](const Adapter& each) { return each.name != name; });

    QMap<QString, QStringList> models;
    QSet<QString> within;
    for (const ProfilePtr& profile : library.all()) {
        const Address address{.host = profile->factoryIp, .port = profile->defaultPort};
        if (profile->factoryIp.isEmpty() || searched.contains(address.busKey()))
            continue;
        models[address.toString()] << profile->model;
        if (std::any_of(adapters.begin(), adapters.end(),
                        [&](const Adapter& each) { return each.contains(parseIpv4(address.host).value_or(0)); }))
            within << address.toString();
    }
    QStringList lines;
    for (auto each = models.begin(); each != models.end(); ++each)
        lines << (within.contains(each.key()) ? Tr::tr("The %1 leaves the factory at %2, which was not searched.")
                                              : Tr::tr("The %1 leaves the factory at %2. This computer needs an "
                                                       "address in that subnet to reach it."))
                     .arg(each->size() > 1 ? each->first() + " … " + each->last() : each->first(), each.key());
    const bool hasTriedWtd =
        std::ranges::any_of(searched, [](const QString& each) { return each.contains("192.168.1."); });
    return lines << (hasTriedWtd
                         ? Tr::tr("A WTD module may be in another subnet. The search of WTDUtility finds it there.")
                         : Tr::tr("For a WTD module, try 192.168.1.0/24: its manual names no factory address, but "
                                  "its pictures are in that subnet. This computer needs an address there too."));
}

} // namespace iodesk
