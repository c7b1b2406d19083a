#include "app/cli/command.h"
#include "app/cli/placement_json.h"
#include "app/cli/site_files.h"
#include "core/base/platform.h"
#include "core/base/text_file.h"
#include "core/traffic/saved_capture.h"
#include "core/traffic/source_thread.h"
#include "core/traffic/sources.h"
#include "devices/discovery/extension_file.h"
#include "devices/discovery/learner.h"
#include "devices/discovery/lesson_proof.h"
#include "devices/discovery/tool_traffic.h"

#include <QFileInfo>
#include <QJsonArray>

namespace iodesk {

namespace {

struct LearnArguments {
    QString source;
    QStringList values;
    QString save;
    QString second;
    QStringList secondValues;
    QStringList picks;
    std::optional<int> from;
    std::optional<int> to;
    bool listens = false;
    QString relay;
    std::optional<double> duration;
    QString capture;
    bool watches = false;
    bool placesAllChannels = false;
    bool yes = false;
    DeviceArguments device;

    [[nodiscard]] bool isTraffic() const
    {
        static const QStringList endings{"pcap", "pcapng", "cap", "log", "txt"};
        return listens || !relay.isEmpty() || source == "-" || QFileInfo(source).isFile() ||
               endings.contains(QFileInfo(source).suffix());
    }
};

struct Sitting {
    Device device;
    std::shared_ptr<Learner> learner;
    KnownValues named;
    QList<Lesson> lessons;
};

QList<Assignment> assignmentsIn(const QStringList& texts)
{
    QList<Assignment> assignments;
    for (const QString& each : texts)
        assignments << Assignment{each.section('=', 0, 0).trimmed(), each.section('=', 1)};
    return assignments;
}

// With what the file to be saved has taught already.
Result<Sitting> beginSitting(Console& console, const LearnArguments& arguments, Device device,
                             const QStringList& values)
{
    ProfileRequest request = requestFor(device, arguments.device);
    if (QFileInfo(arguments.save).isFile())
        (request.extensions << QFileInfo(arguments.save).absoluteFilePath()).removeDuplicates();
    device.profile = console.library()->resolve(request).value_or(device.profile);
    const Result<ProfilePtr> proven = device.pool ? runToEnd(provenProfile(device)) : device.profile;
    if (!proven)
        return fail(proven.error());
    device.profile = *proven;
    const auto learner = std::make_shared<Learner>(device, *console.library(), request.extensions);
    learner->range.first = arguments.from.value_or(0);
    learner->range.last = arguments.to.value_or(std::min(65535, learner->range.first + 1023));
    return learner->parse(assignmentsIn(values)).map([&](const KnownValues& named) {
        return Sitting{device, learner, named};
    });
}

Result<Sitting> sitAtModule(Console& console, const LearnArguments& arguments, const QString& address,
                            const QStringList& values)
{
    const Result<Sitting> sitting = runToEnd(arguments.device.open(console, address)).and_then([&](const Device& each) {
        return beginSitting(console, arguments, each, values);
    });
    const Result<int> seconds = sitting.and_then([](const Sitting& each) { return runToEnd(each.learner->prepare()); });
    if (!seconds)
        return fail(seconds.error());
    Console::tell(sitting->device.address.toString() + ": " +
                  durationOfSweepText(*seconds * (arguments.watches ? 2 : 1)));
    return *sitting;
}

Result<Sitting> learnByChanges(Sitting sitting, const Job& job)
{
    Learner& learner = *sitting.learner;
    if (const Result<> taken = runToEnd(learner.takeSnapshot(job)); !taken)
        return fail(taken.error());
    for (auto each = sitting.named.cbegin(); each != sitting.named.cend(); ++each) {
        std::ignore = Console::ask(Tr::tr("Set %1 to %2 with the vendor's tool, and press Enter.")
                                       .arg(each.key(), valueText(*learner.profile().find(each.key()), *each)));
        const Result<QList<Lesson>> found = runToEnd(learner.fromChange({{each.key(), *each}}, job));
        if (!found)
            return fail(found.error());
        mergeLessons(sitting.lessons, *found, learner.profile(), learner.cells());
    }
    return sitting;
}

Result<Sitting> learnByReading(Console& console, const LearnArguments& arguments)
{
    if (arguments.watches && !platform::standardInputIsTerminal())
        return badInput(Tr::tr("--watch needs a terminal."));
    Result<Sitting> sitting = sitAtModule(console, arguments, arguments.source, arguments.values);
    if (!sitting || arguments.watches)
        return sitting.and_then([&](const Sitting& each) { return learnByChanges(each, console.job(false)); });
    const Result<Sitting> second = arguments.second.isEmpty()
                                       ? Sitting()
                                       : sitAtModule(console, arguments, arguments.second, arguments.secondValues);
    if (!second)
        return fail(second.error());
    const auto valuesOf = [](const Sitting& each) {
        KnownValues values = each.learner ? each.learner->valuesOfConnection() : KnownValues();
        for (auto named = each.named.cbegin(); named != each.named.cend(); ++named)
            values[named.key()] = named->isValid() ? *named : values.value(named.key());
        return values;
    };
    Learner& learner = *sitting->learner;
    if (valuesOf(*sitting).isEmpty() && needsProof(*sitting->device.profile)) {
        Console::tell(Tr::tr("What was learnt before holds on this module too."));
        return sitting;
    }
    return runToEnd(learner.fromValues(valuesOf(*sitting), second->learner, valuesOf(*second), console.job(false)))
        .map([&](const QList<Lesson>& found) {
            mergeLessons(sitting->lessons, found, learner.profile(), learner.cells());
            return *sitting;
        });
}

Result<> hearTool(const TrafficSource& source, const LearnArguments& arguments, ToolTraffic& traffic)
{
    Spool records;
    FramePacker packer;
    QEventLoop loop;
    const Ear ear{[&](const RoutedFrame& frame) {
                      traffic.take(frame);
                      if (!arguments.capture.isEmpty())
                          records.append(packer.pack(frame));
                  },
                  [&](qint64 nowUs) { traffic.tick(nowUs); }, Console::tell, Console::tell};
    Result<> outcome;
    const SourceThread thread(source, ear, [&](const Result<>& ended) {
        outcome = ended;
        loop.quit();
    });
    platform::onInterrupt(&loop, [&] { ear.job.cancel(); });
    if (arguments.duration)
        QTimer::singleShot(int(std::min(*arguments.duration * 1000, 2e9)), &loop, [&] { ear.job.cancel(); });
    QObject::connect(&thread, &SourceThread::paused, &loop, [&, told = qint64(0)]() mutable {
        for (const ToolTraffic::Step& step : traffic.steps()) {
            if (source.isLive && step.frame > told)
                Console::tell(Tr::tr("write %1").arg(describe(step.write.block())));
            told = std::max(told, step.frame);
        }
    });
    loop.exec();
    if (!arguments.capture.isEmpty() && records.size() > 0) {
        const Result<> saved = replaceFile(arguments.capture, [&] { return saveCapture(records, arguments.capture); });
        Console::tell(saved ? Tr::tr("Saved %1.").arg(arguments.capture) : saved.error().message);
    } else if (source.isLive && traffic.steps().isEmpty() && traffic.tally().frames > 0) {
        Console::tell(Tr::tr("Add --capture FILE to save what is heard."));
    }
    return traffic.steps().isEmpty() ? outcome : Result<>();
}

Result<Sitting> learnByListening(Console& console, const LearnArguments& arguments)
{
    if (arguments.device.model.isEmpty())
        return badInput(Tr::tr("Traffic does not tell the model. Name it with --model."));
    if (isSameFile(arguments.capture, arguments.source) ||
        (!arguments.capture.isEmpty() && arguments.capture == arguments.save))
        return badInput(Tr::tr("%1 is named twice, and would be replaced.").arg(arguments.capture));
    Result<Sitting> sitting =
        arguments.device.request()
            .and_then([&](ProfileRequest request) {
                return console.library()->find(request.model).and_then([&](const ProfilePtr& plain) {
                    request.scheme = plain->links.value(0);
                    return console.library()->resolve(request);
                });
            })
            .and_then([&](const ProfilePtr& profile) {
                return beginSitting(console, arguments, {nullptr, {.scheme = profile->links.value(0)}, profile},
                                    arguments.values);
            });
    if (sitting && sitting->named.isEmpty())
        return badInput(Tr::tr("Give the value that you have changed it to."));
    ToolTraffic traffic;
    return sitting.and_then([&](const Sitting&) { return sourceNamed(arguments.source, arguments.relay); })
        .and_then([&](const TrafficSource& source) { return hearTool(source, arguments, traffic); })
        .and_then([&] { return lessonsFromTraffic(sitting->learner->profile(), sitting->named, traffic, {}); })
        .map([&](const QList<Lesson>& found) {
            sitting->lessons = found;
            return *sitting;
        });
}

Result<> takePicks(Sitting& sitting, const QStringList& picks)
{
    for (const Assignment& pick : assignmentsIn(picks)) {
        const auto found =
            std::ranges::find(sitting.lessons, pick.point, [](const Lesson& each) { return each.point.name; });
        const int number = pick.value.toInt();
        if (found == sitting.lessons.end() || number < 1 || number > found->candidates.size())
            return badInput(Tr::tr("%1 has no candidate “%2”.").arg(pick.point, pick.value.toString()));
        Lesson lesson = *found;
        lesson.choice = number - 1;
        lesson.remark.clear();
        mergeLessons(sitting.lessons, {lesson}, sitting.learner->profile(), sitting.learner->cells());
    }
    return {};
}

void showLessons(const Console& console, const Sitting& sitting)
{
    QJsonArray learnt;
    QJsonArray open;
    QList<QStringList> rows;
    for (const Lesson& lesson : sitting.lessons) {
        if (!lesson.remark.isEmpty())
            Console::tell(lesson.point.name + ": " + lesson.remark);
        if (const Placement* chosen = lesson.chosen()) {
            learnt << placementJson(*chosen);
            rows << QStringList{lesson.point.name, Tr::tr("learnt"), chosen->describe()};
            continue;
        }
        QJsonArray candidates;
        for (const Placement& each : lesson.candidates) {
            candidates << placementJson(each);
            rows << QStringList{lesson.point.name, QString("%1?").arg(candidates.size()), each.describe()};
        }
        open << QJsonObject{{"point", lesson.point.name}, {"reason", lesson.remark}, {"candidates", candidates}};
    }
    console.show({{"model", sitting.device.profile->model}, {"learnt", learnt}, {"open", open}}, rows);
}

Result<ExitStatus> runLearn(Console& console, const LearnArguments& arguments)
{
    Result<Sitting> sitting = (arguments.isTraffic() ? learnByListening : learnByReading)(console, arguments);
    if (!sitting)
        return fail(sitting.error());
    const Result<> picked = takePicks(*sitting, arguments.picks);
    showLessons(console, *sitting);
    if (!picked || sitting->lessons.isEmpty())
        return picked.map([] { return Done; });

    const QList<Placement> chosen = chosenPlacements(sitting->lessons, arguments.placesAllChannels);
    const bool lacksNamed = std::ranges::any_of(
        sitting->lessons, [&](const Lesson& each) { return !each.choice && sitting->named.contains(each.point.name); });
    if (std::ranges::any_of(sitting->lessons,
                            [](const Lesson& each) { return !each.choice && !each.candidates.isEmpty(); }))
        Console::tell(Tr::tr("If you know which candidate is right, add --pick POINT=NUMBER."));
    if (chosen.isEmpty())
        return fail(Error::Refused, Tr::tr("Nothing was learnt, so nothing was saved."));
    const ExitStatus status = lacksNamed ? DeviceFailed : Done;
    const QStringList fixed = fixedWritesLines(chosen);
    if (arguments.save.isEmpty() || arguments.yes) {
        for (const QString& line : fixed)
            Console::tell(line);
    } else if (const Result<> agreed = Console::confirm(fixed, false); !agreed) {
        return fail(agreed.error());
    }
    if (arguments.save.isEmpty())
        return status;
    ProfileRequest request = requestFor(sitting->device, arguments.device);
    request.extensions.removeAll(QFileInfo(arguments.save).absoluteFilePath());
    return saveExtension(arguments.save, *console.library(), request, chosen, sitting->learner->isOnSimulator(),
                         LessonReach::Family)
        .map([&] {
            Console::tell(Tr::tr("Saved %1.").arg(arguments.save));
            return status;
        });
}

} // namespace

void declareLearn(Command& command)
{
    const auto arguments = std::make_shared<LearnArguments>();
    command.describe(Tr::tr("Learn where a module keeps its unpublished settings, by reading or listening only"),
                     {"learn 192.0.2.10 --save wtd.toml",
                      "learn \"rtu:COM3?unit=5\" --second \"rtu:COM4?unit=9&baud=19200\" --save wtd.toml",
                      "learn tool.pcapng protection.time=7.5 --model WTD666C --save wtd.toml --yes",
                      "learn 192.0.2.10 protection.time=7.5 --relay 192.0.2.99:502 --model WTD666C --save wtd.toml"});
    command.required("SOURCE", arguments->source,
                     Tr::tr("A module's address, or a capture or log of the vendor's tool"));
    command.optional("POINT=VALUE", arguments->values, Tr::tr("What it holds now; in traffic, the last change heard"));
    command.optional("--save", arguments->save, Tr::tr("The extension file to create or add to"));
    command.optional("--second", arguments->second, Tr::tr("A second module, with other values"));
    command.optional("--second-value", arguments->secondValues, Tr::tr("POINT=VALUE on the second module"));
    command.optional("--pick", arguments->picks, Tr::tr("POINT=NUMBER: the candidate to take"));
    command.number("--from", arguments->from, 0, 65535, Tr::tr("The first address to read (0)"));
    command.number("--to", arguments->to, 0, 65535, Tr::tr("The last address to read (1023)"));
    command.flag("--watch", arguments->watches,
                 Tr::tr("Compare before and after a change made with the vendor's tool"));
    command.flag("--listen", arguments->listens, Tr::tr("Listen on the serial port that SOURCE names"));
    command.optional("--relay", arguments->relay,
                     Tr::tr("HOST:PORT at which to take a master's connection, and pass it on to SOURCE"));
    command.number("--duration", arguments->duration, Tr::tr("Seconds to run; until Ctrl+C unless given"));
    command.optional("--capture", arguments->capture,
                     Tr::tr("Save the frames as a capture, which Wireshark opens too"));
    command.flag("--all-channels", arguments->placesAllChannels,
                 Tr::tr("Assume that the other channels follow it without gaps"));
    command.flag("-y,--yes", arguments->yes, yesHelp());
    arguments->device.declare(command);
    command.run = [arguments](Console& console) { return runLearn(console, *arguments); };
}

} // namespace iodesk
