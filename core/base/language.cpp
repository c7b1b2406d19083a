#include "core/base/language.h"

#include <QCoreApplication>
#include <QLibraryInfo>
#include <QLocale>
#include <QTranslator>

#include <atomic>

namespace iodesk {
namespace {

std::atomic<Language> activeLanguage = Language::English;

// The catalogues are never unloaded, because the worker thread may be translating at any moment.
const QList<QTranslator*>& chineseCatalogues()
{
    static QTranslator product;
    static QTranslator qt;
    static const QList<QTranslator*> loaded = [] {
        QList<QTranslator*> found;
        // On Windows, windeployqt merges Qt's catalogues into one of the second name.
        const QString folder = QLibraryInfo::path(QLibraryInfo::TranslationsPath);
        if (qt.load("qtbase_zh_CN", folder) || qt.load("qt_zh_CN", folder))
            found << &qt;
        if (product.load(":/translations/iodesk_zh_CN.qm"))
            found << &product;
        return found;
    }();
    return loaded;
}

} // namespace

const NameTable<Language>& languages()
{
    static const NameTable<Language> table{
        {Language::English, "en", "English"},
        {Language::Chinese, "zh", "简体中文"},
    };
    return table;
}

Language systemLanguage()
{
    return QLocale::system().uiLanguages().value(0).startsWith("zh") ? Language::Chinese : Language::English;
}

Language currentLanguage()
{
    return activeLanguage;
}

void setLanguage(Language language)
{
    if (activeLanguage.exchange(language) == language)
        return;
    for (QTranslator* catalogue : chineseCatalogues()) {
        if (language == Language::Chinese)
            QCoreApplication::installTranslator(catalogue);
        else
            QCoreApplication::removeTranslator(catalogue);
    }
}

void introduceApplication()
{
    QCoreApplication::setApplicationName("iodesk");
    QCoreApplication::setApplicationVersion(IODESK_VERSION);
}

} // namespace iodesk
