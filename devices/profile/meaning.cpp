#include "devices/profile/meaning.h"

namespace iodesk {

Meaning meaningOf(const QString& pointName)
{
    return meanings.find(pointName).value_or(meanings.find(pointName.section('.', 1)).value_or(Meaning::Other));
}

ChannelMode channelModeOf(const QString& choiceKey)
{
    return channelModes.find(choiceKey).value_or(choiceKey.startsWith("latch") ? ChannelMode::Latch
                                                                               : ChannelMode::Other);
}

bool soundsLikeStopping(const QString& choiceKey)
{
    static const QStringList keys{"off", "false", "disable", "disabled", "stop", "stopped", "idle", "standby", "do"};
    return keys.contains(choiceKey, Qt::CaseInsensitive);
}

} // namespace iodesk
