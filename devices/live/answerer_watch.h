// Keeps track of whether a real module answers at an address, or another IO Desk.
#pragma once

#include "devices/io/device.h"

namespace iodesk {

// It asks at most once each time that the module has come online, and keeps the last answer until it has a new one.
class AnswererWatch
{
public:
    explicit AnswererWatch(std::function<void()> onAnswer) : m_onAnswer(std::move(onAnswer)) {}

    [[nodiscard]] Answerer answerer() const { return m_answerer; }
    // It asks by itself wherever a rehearsal could have taken the module's place.
    void noteOnline(const Device& device, bool missedOnlyAPoll);
    void noteAway() { m_hasAsked = false; }
    void ask(Device device);
    // For another address or model.
    void forget();

private:
    std::function<void()> m_onAnswer;
    LatestJob m_asking;
    Answerer m_answerer = Answerer::Module;
    bool m_hasAsked = false;
    bool m_wasEverMadeUp = false;
    bool m_ignoresQuestion = false;
};

} // namespace iodesk
