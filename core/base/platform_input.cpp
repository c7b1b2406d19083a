#include "core/base/platform.h"
#include "core/base/tr.h"

#include <QFile>
#include <QThread>

#include <cerrno>
#include <fcntl.h>

#ifdef Q_OS_WIN
#include <winsock2.h>

#include <io.h>
#include <thread>
#include <windows.h>
#else
#include <poll.h>
#include <termios.h>
#include <unistd.h>
#endif

namespace iodesk::platform {
namespace {

constexpr int inputWaitMs = 50;
constexpr int inputBytesAtOnce = 64 * 1024;

using StreamReader = std::function<QByteArrayView(qsizetype)>;

#ifdef Q_OS_WIN

int openForInput(const QString& path)
{
    if (path != "-")
        return _wopen(path.toStdWString().c_str(), _O_RDONLY | _O_BINARY);
    std::ignore = _setmode(0, _O_BINARY);
    return _dup(0);
}

bool waitForInput(int descriptor)
{
    DWORD waiting = 0;
    // It fails for a file, and for a pipe that has ended.
    if (!PeekNamedPipe(HANDLE(_get_osfhandle(descriptor)), nullptr, 0, nullptr, &waiting, nullptr) || waiting > 0)
        return true;
    QThread::msleep(inputWaitMs);
    return false;
}

// Windows has no stream that calls a function, so a thread fills a pipe.
struct FunctionStream final : Stream {
    explicit FunctionStream(StreamReader read)
    {
        std::array<int, 2> ends{};
        readsOnCallersThread = false;
        if (_pipe(ends.data(), inputBytesAtOnce, _O_BINARY | _O_NOINHERIT) != 0)
            return;
        file = _fdopen(ends[0], "rb");
        filler = std::thread([read = std::move(read), end = ends[1]] {
            for (QByteArrayView bytes; !(bytes = read(inputBytesAtOnce)).isEmpty();) {
                if (_write(end, bytes.data(), uint(bytes.size())) < 0)
                    break;
            }
            _close(end);
        });
    }

    ~FunctionStream() override
    {
        if (file)
            std::fclose(file);
        if (filler.joinable())
            filler.join();
    }

    std::thread filler;
};

#else

int openForInput(const QString& path)
{
    // Opening a named pipe would otherwise wait for its writer.
    return path == "-" ? dup(STDIN_FILENO)
                       : ::open(QFile::encodeName(path).constData(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
}

bool waitForInput(int descriptor)
{
    pollfd watched{descriptor, POLLIN, 0};
    return poll(&watched, 1, inputWaitMs) > 0;
}

struct FunctionStream final : Stream {
    explicit FunctionStream(StreamReader reader) : read(std::move(reader))
    {
        const auto fill = [](void* own, char* buffer, size_t size) -> ssize_t {
            const QByteArrayView bytes = static_cast<FunctionStream*>(own)->read(qsizetype(size));
            return std::copy(bytes.begin(), bytes.end(), buffer) - buffer;
        };
        file = fopencookie(this, "r", {.read = fill});
    }

    ~FunctionStream() override
    {
        if (file)
            std::fclose(file);
    }

    StreamReader read;
};

#endif

} // namespace

Result<std::unique_ptr<InputFile>> InputFile::open(const QString& path)
{
    const int descriptor = openForInput(path);
    if (descriptor < 0)
        return badInput(Tr::tr("Cannot open %1: %2").arg(path, QString::fromLocal8Bit(std::strerror(errno))));
    return std::make_unique<InputFile>(descriptor);
}

InputFile::~InputFile()
{
    ::close(m_descriptor);
}

Result<std::optional<QByteArray>> InputFile::read() const
{
    if (!waitForInput(m_descriptor))
        return QByteArray();
    QByteArray bytes(inputBytesAtOnce, Qt::Uninitialized);
    const qsizetype size = ::read(m_descriptor, bytes.data(), inputBytesAtOnce);
    if (size < 0 && errno != EAGAIN && errno != EINTR)
        return badInput(QString::fromLocal8Bit(std::strerror(errno)));
    bytes.truncate(size);
    return size == 0 ? std::nullopt : std::optional(bytes);
}

std::unique_ptr<Stream> openStream(StreamReader read)
{
    return std::make_unique<FunctionStream>(std::move(read));
}

void dropBadCharacters(qintptr port)
{
#ifdef Q_OS_WIN
    // Windows can only put another byte in their place, which spoils the frame just as well.
    if (DCB settings{.DCBlength = sizeof(DCB)}; GetCommState(HANDLE(port), &settings)) {
        settings.fParity = settings.fErrorChar = TRUE;
        SetCommState(HANDLE(port), &settings);
    }
#else
    if (termios settings{}; tcgetattr(int(port), &settings) == 0) {
        settings.c_iflag |= INPCK | IGNPAR;
        tcsetattr(int(port), TCSANOW, &settings);
    }
#endif
}

} // namespace iodesk::platform
