// Registers test suites, and adds the checks that Qt Test lacks.
#pragma once

#include "core/base/platform.h"

#include <QFileInfo>
#include <QStandardPaths>
#include <QTest>

#include <memory>

namespace iodesk {

inline QMap<QString, std::function<std::unique_ptr<QObject>()>>& suites()
{
    static QMap<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

template <typename Suite>
bool addSuite(const char* file)
{
    suites().insert(QFileInfo(file).baseName(), [] { return std::make_unique<Suite>(); });
    return true;
}

} // namespace iodesk

// Makes a class the suite named after its file.
#define IODESK_SUITE(Suite) const bool is##Suite##Added = addSuite<Suite>(__FILE__);

#define NEEDS_A_PSEUDO_TERMINAL()                                                                                      \
    do {                                                                                                               \
        if (!platform::PseudoTerminal::open([](const QByteArray&) {}))                                                 \
            QSKIP("This system has no pseudo-terminals");                                                              \
    } while (false)

#define NEEDS_PDFTOTEXT()                                                                                              \
    if (QSysInfo::kernelType() != "linux" && QStandardPaths::findExecutable("pdftotext").isEmpty())                    \
    QSKIP("pdftotext is not installed")

// Waits for the condition, for far longer than it should ever take.
#define EVENTUALLY(condition) QVERIFY2(QTest::qWaitFor([&] { return bool(condition); }, 30'000), #condition)

#define VERIFY_OK(result)                                                                                              \
    do {                                                                                                               \
        const auto& checked = (result);                                                                                \
        QVERIFY2(checked.has_value(), checked ? "" : qPrintable(checked.error().message));                             \
    } while (false)

#define VERIFY_FAILS(result, words)                                                                                    \
    do {                                                                                                               \
        const auto& checked = (result);                                                                                \
        QVERIFY(!checked.has_value());                                                                                 \
        QVERIFY2(checked.error().message.contains(words), qPrintable(checked.error().message));                        \
    } while (false)

#define VERIFY_HAS(text, words)                                                                                        \
    do {                                                                                                               \
        const QString whole = QString() + (text);                                                                      \
        QVERIFY2(whole.contains(words), qPrintable(whole));                                                            \
    } while (false)
