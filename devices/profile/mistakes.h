// Gathers a file's mistakes, so that one does not hide the next.
#pragma once

#include "devices/profile/toml_node.h"

#include <functional>

namespace iodesk {

class Mistakes
{
public:
    // Whether the step went through.
    bool attempt(const std::function<void()>& step);
    // Reads the table again without each key that is rejected. True if none was.
    bool readAround(const TomlNode& table, const std::function<void(const TomlNode&)>& read);

    [[nodiscard]] bool isEmpty() const { return m_found.isEmpty(); }
    // A line for each, in the order of the file.
    [[nodiscard]] Error error() const;

private:
    QList<ProfileMistake> m_found;
};

} // namespace iodesk
