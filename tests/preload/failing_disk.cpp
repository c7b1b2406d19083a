// Loaded into a program by LD_PRELOAD. Under the folder IODESK_FAILING_FOLDER, it lets IODESK_FAILING_AFTER writes,
// syncs and renames through, and then fails the next, or with IODESK_FAILING_FOR_GOOD all that follow.
// With IODESK_NO_FILE_LOCKS, every lock on a part of a file is granted, as on a second computer that shares a drive.
#ifdef __linux__

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <fcntl.h>
#include <string>
#include <unistd.h>

namespace {

template <typename Function>
Function* real(const char* name)
{
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

bool failsAt(const char* path)
{
    static std::atomic<long> count = 0;
    const char* folder = std::getenv("IODESK_FAILING_FOLDER");
    const char* after = std::getenv("IODESK_FAILING_AFTER");
    if (!folder || !after || (path[0] == '/' && std::strncmp(path, folder, std::strlen(folder)) != 0))
        return false;
    const long past = count++ - std::strtol(after, nullptr, 10);
    if (past < 0 || (past > 0 && !std::getenv("IODESK_FAILING_FOR_GOOD")))
        return false;
    std::fputs("[the disk fails]\n", stderr);
    errno = ENOSPC;
    return true;
}

bool failsAt(int descriptor)
{
    std::array<char, 4096> path{};
    const std::string link = "/proc/self/fd/" + std::to_string(descriptor);
    return readlink(link.c_str(), path.data(), path.size() - 1) > 0 && path[0] == '/' && failsAt(path.data());
}

} // namespace

// The labels give them the C library's names.
ssize_t failingWrite(int descriptor, const void* bytes, size_t size) asm("write");
ssize_t failingWriteAt(int descriptor, const void* bytes, size_t size, off64_t offset) asm("pwrite64");
int failingSync(int descriptor) asm("fsync");
int failingDataSync(int descriptor) asm("fdatasync");
int failingRename(const char* from, const char* to) asm("rename");
int failingLink(int fromFolder, const char* from, int toFolder, const char* to, int flags) asm("linkat");
int grantingControl(int descriptor, int command, void* argument) asm("fcntl64");

ssize_t failingWrite(int descriptor, const void* bytes, size_t size)
{
    return failsAt(descriptor) ? -1 : real<decltype(failingWrite)>("write")(descriptor, bytes, size);
}

ssize_t failingWriteAt(int descriptor, const void* bytes, size_t size, off64_t offset)
{
    return failsAt(descriptor) ? -1 : real<decltype(failingWriteAt)>("pwrite64")(descriptor, bytes, size, offset);
}

int failingSync(int descriptor)
{
    return failsAt(descriptor) ? -1 : real<decltype(failingSync)>("fsync")(descriptor);
}

int failingDataSync(int descriptor)
{
    return failsAt(descriptor) ? -1 : real<decltype(failingDataSync)>("fdatasync")(descriptor);
}

int failingRename(const char* from, const char* to)
{
    return failsAt(to) ? -1 : real<decltype(failingRename)>("rename")(from, to);
}

int failingLink(int fromFolder, const char* from, int toFolder, const char* to, int flags)
{
    return failsAt(to) ? -1 : real<decltype(failingLink)>("linkat")(fromFolder, from, toFolder, to, flags);
}

int grantingControl(int descriptor, int command, void* argument)
{
    if (!std::getenv("IODESK_NO_FILE_LOCKS") || (command != F_SETLK && command != F_GETLK))
        return real<int(int, int, ...)>("fcntl64")(descriptor, command, argument);
    if (command == F_GETLK)
        static_cast<flock*>(argument)->l_type = F_UNLCK;
    return 0;
}

#endif
