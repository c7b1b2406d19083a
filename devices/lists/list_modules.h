// Groups an I/O list's rows by module, and gives each module its model and address.
#pragma once

#include "devices/lists/list_row.h"
#include "devices/site/site.h"

namespace iodesk {

// Either may be empty, and then leaves what the list says.
struct ModuleChoice {
    QString model;
    QString address;
};
// By the module's name, or by its rack and slot joined by _.
using ModuleChoices = QMap<QString, ModuleChoice>;

struct ListModule {
    QString name;
    QString place;
    // Indexes of its rows.
    QList<qsizetype> rows;
    // As the list or the user gives them.
    ModuleChoice said;
    // Set once it has a model and an address that go together.
    ProfilePtr profile;
    SiteDevice entry;
    bool lacksSomething = false;
    QString problem;
    // The key of the user's choice for it, if there is one.
    QString choiceKey;
};

// What neither the list nor the choices say of a module comes from the known device of its name.
Result<QList<ListModule>> groupByModule(QList<ListRow>& rows, const ProfileLibrary& library,
                                        const ModuleChoices& choices, const Site& known);

Result<> checkChoicesAreUsed(const QList<ListModule>& modules, const ModuleChoices& choices);

// Gives the next address to each module that has none, in the order of the list. The host is counted up, or the unit
// where the first address names one or is on a serial line.
QMap<QString, QString> countedAddresses(const QList<ListModule>& modules, const QString& firstAddress);

// The same for names that differ only in case, or in how an accent is composed.
QString nameKey(const QString& name);

// From KEY=MODEL@ADDRESS.
Result<ModuleChoices> parseModuleChoices(const QStringList& texts);

} // namespace iodesk
