#include "core/base/platform.h"

#include "core/base/clock.h"
#include "core/base/tr.h"

#include <QAbstractEventDispatcher>
#include <QCoreApplication>
#include <QPointer>
#include <QSocketNotifier>
#include <QThread>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>

#ifdef Q_OS_WIN
#include <winsock2.h>

#include <cstdio>
#include <cstdlib>
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>
#endif

namespace iodesk::platform {

namespace {

std::atomic<bool> ignoresRepeats = false;
std::atomic<int> interruptions = 0;

// Has the function called on the main thread at each interruption.
void catchInterruptions(void (*tell)());

QList<std::pair<QPointer<QObject>, std::function<void()>>>& interruptHandlers()
{
    static QList<std::pair<QPointer<QObject>, std::function<void()>>> handlers;
    return handlers;
}

} // namespace

void onInterrupt(QObject* context, std::function<void()> handler, Repeat repeat)
{
    ignoresRepeats = ignoresRepeats || repeat == Repeat::IsIgnored;
    interruptHandlers().emplace_back(context, std::move(handler));
    if (interruptHandlers().size() > 1)
        return;
    catchInterruptions([] {
        for (const auto& [owner, handle] : QList(interruptHandlers())) {
            if (owner)
                handle();
        }
    });
}

void useLeanEventLoopInNewThreads()
{
    static const bool isSet = qputenv("QT_NO_THREADED_GLIB", "1");
    std::ignore = isSet;
}

#ifdef Q_OS_WIN

namespace {

void catchInterruptions(void (*tell)())
{
    static void (*const told)() = tell;
    const PHANDLER_ROUTINE onEvent = [](DWORD event) -> BOOL {
        if (interruptions++ > 0 && !ignoresRepeats)
            return FALSE;
        QMetaObject::invokeMethod(
            QCoreApplication::instance(), [] { told(); }, Qt::QueuedConnection);
        // For these, Windows ends the program as soon as this returns.
        if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
            Sleep(INFINITE);
        return TRUE;
    };
    SetConsoleCtrlHandler(onEvent, TRUE);
}

} // namespace

void paceEventLoop(QObject*, std::function<qsizetype()>) {}

bool standardInputIsTerminal()
{
    return _isatty(0) != 0;
}

void useUtf8Console()
{
    static const UINT input = GetConsoleCP();
    static const UINT output = GetConsoleOutputCP();
    SetConsoleCP(CP_UTF8);
    SetConsoleOutputCP(CP_UTF8);
    std::atexit([] {
        std::fflush(nullptr);
        SetConsoleCP(input);
        SetConsoleOutputCP(output);
    });
    for (std::FILE* stream : {stdout, stderr})
        std::ignore = _setmode(_fileno(stream), _O_BINARY);
}

void plugClosedStreams() {}

Result<> syncToDisk(int descriptor)
{
    // Qt gives no descriptor for a file that it has opened by its own means.
    if (descriptor >= 0 && _commit(descriptor) != 0)
        return fail(Error::Storage, qt_error_string());
    return {};
}

void raiseOpenFileLimit() {}

void discardUnsentOnClose(qintptr socket)
{
    const linger none{1, 0};
    setsockopt(SOCKET(socket), SOL_SOCKET, SO_LINGER, reinterpret_cast<const char*>(&none), sizeof none);
}

Result<std::unique_ptr<PseudoTerminal>> PseudoTerminal::open(const Receiver&)
{
    return fail(Error::Connection, Tr::tr("This system cannot simulate a serial port."));
}

#else

namespace {

void catchInterruptions(void (*tell)())
{
    static std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_NONBLOCK | O_CLOEXEC) != 0)
        return;
    auto* notifier = new QSocketNotifier(ends[0], QSocketNotifier::Read, QCoreApplication::instance());
    QObject::connect(notifier, &QSocketNotifier::activated, [tell] {
        if (char byte = 0; ::read(ends[0], &byte, 1) == 1)
            tell();
    });
    struct sigaction action = {};
    action.sa_flags = SA_RESTART;
    action.sa_handler = [](int number) {
        const int before = errno;
        if (interruptions++ > 0 && !ignoresRepeats && number != SIGHUP) {
            std::signal(number, SIG_DFL);
            std::raise(number);
        }
        std::ignore = ::write(ends[1], "!", 1);
        errno = before;
    };
    for (const int number : {SIGINT, SIGTERM})
        sigaction(number, &action, nullptr);
    // Under nohup, the terminal's closing is meant to change nothing.
    if (struct sigaction present = {}; sigaction(SIGHUP, nullptr, &present) == 0 && present.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, nullptr);
    // Nor may a reader of the output that goes away end such a program.
    if (ignoresRepeats)
        std::signal(SIGPIPE, SIG_IGN);
}

// Linux keeps a rate that has no constant in a longer structure, whose header clashes with the C library's.
int customBaudOf([[maybe_unused]] int terminal)
{
#ifdef TCGETS2
    struct termios2 {
        std::array<tcflag_t, 4> flags;
        std::array<cc_t, 20> characters;
        speed_t inputRate;
        speed_t outputRate;
    } settings{};
    return ioctl(terminal, TCGETS2, &settings) == 0 ? int(settings.outputRate) : 0;
#else
    return 0;
#endif
}

class UnixPseudoTerminal final : public PseudoTerminal
{
public:
    UnixPseudoTerminal(int master, const Receiver& receiver)
        : m_master(master), m_name(ptsname(master)), m_slave(::open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC)),
          m_notifier(master, QSocketNotifier::Read)
    {
        termios settings{};
        tcgetattr(m_slave, &settings);
        cfmakeraw(&settings);
        tcsetattr(m_slave, TCSANOW, &settings);
        QObject::connect(&m_notifier, &QSocketNotifier::activated, [master, receiver] {
            std::array<char, 1024> buffer{};
            if (const ssize_t count = ::read(master, buffer.data(), buffer.size()); count > 0)
                receiver(QByteArray(buffer.data(), count));
        });
    }

    ~UnixPseudoTerminal() override
    {
        m_notifier.setEnabled(false);
        ::close(m_slave);
        ::close(m_master);
    }

    [[nodiscard]] QString portName() const override { return m_name; }

    [[nodiscard]] int baud() const override
    {
        static const QHash<speed_t, int> rates{{B1200, 1200},   {B2400, 2400},   {B4800, 4800},   {B9600, 9600},
                                               {B19200, 19200}, {B38400, 38400}, {B57600, 57600}, {B115200, 115200}};
        termios settings{};
        tcgetattr(m_slave, &settings);
        return rates.value(cfgetospeed(&settings), customBaudOf(m_slave));
    }

    // As on a wire, bytes that nobody takes are lost.
    void write(const QByteArray& bytes) override { std::ignore = ::write(m_master, bytes.constData(), bytes.size()); }

private:
    int m_master;
    QString m_name;
    int m_slave; // held open so that the master does not hang up between clients
    QSocketNotifier m_notifier;
};

} // namespace

void paceEventLoop(QObject* context, std::function<qsizetype()> socketCount)
{
    QObject::connect(QAbstractEventDispatcher::instance(), &QAbstractEventDispatcher::aboutToBlock, context,
                     [socketCount = std::move(socketCount), lastUs = qint64(0)]() mutable {
                         constexpr qsizetype fewSockets = 128;
                         constexpr qint64 longestPeriodUs = 5000;
                         const qsizetype sockets = socketCount();
                         if (sockets <= fewSockets)
                             return;
                         if (const qint64 restUs =
                                 lastUs + std::min<qint64>(8 * sockets, longestPeriodUs) - steadyMicroseconds();
                             restUs > 0)
                             QThread::usleep(ulong(restUs));
                         lastUs = steadyMicroseconds();
                     });
}

bool standardInputIsTerminal()
{
    return isatty(STDIN_FILENO) != 0;
}

void useUtf8Console() {}

void plugClosedStreams()
{
    // Being read-only, it fails each write as a closed one does.
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0)
            std::ignore = ::open("/dev/null", O_RDONLY);
    }
}

Result<> syncToDisk(int descriptor)
{
    if (fsync(descriptor) != 0 && errno != EINVAL && errno != ENOTSUP)
        return fail(Error::Storage, qt_error_string());
    return {};
}

void raiseOpenFileLimit()
{
    rlimit limit{};
    if (getrlimit(RLIMIT_NOFILE, &limit) == 0) {
        limit.rlim_cur = std::max(limit.rlim_cur, std::min<rlim_t>(limit.rlim_max, 65536));
        setrlimit(RLIMIT_NOFILE, &limit);
    }
}

void discardUnsentOnClose(qintptr socket)
{
    const linger none{1, 0};
    setsockopt(int(socket), SOL_SOCKET, SO_LINGER, &none, sizeof none);
}

Result<std::unique_ptr<PseudoTerminal>> PseudoTerminal::open(const Receiver& receiver)
{
    const int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0)
        return std::make_unique<UnixPseudoTerminal>(master, receiver);
    if (master >= 0)
        ::close(master);
    return fail(Error::Connection, Tr::tr("This system cannot simulate a serial port."));
}

#endif

} // namespace iodesk::platform
