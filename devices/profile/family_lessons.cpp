#include "devices/profile/family_lessons.h"

namespace iodesk {

QList<FamilyLesson> lessonsIn(const TomlNode& extension, const QString& model)
{
    QList<FamilyLesson> lessons{{extension.require("model").text(), &extension}};
    for (const TomlNode& table : extension.entriesOf("models")) {
        table.allowOnly({"points"});
        lessons << FamilyLesson{table.key, &table};
    }
    for (FamilyLesson& each : lessons)
        each.model = each.model.compare(model, Qt::CaseInsensitive) == 0 ? model : each.model;
    std::stable_partition(lessons.begin(), lessons.end(),
                          [&](const FamilyLesson& each) { return each.model == model; });
    return lessons;
}

} // namespace iodesk
