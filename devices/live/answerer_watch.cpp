#include "devices/live/answerer_watch.h"

namespace iodesk {

// A module that meets the question with silence is spared it from then on.
void AnswererWatch::noteOnline(const Device& device, bool missedOnlyAPoll)
{
    if (m_wasEverMadeUp || (!missedOnlyAPoll && !m_ignoresQuestion && isOnPlantNetwork(device.address)))
        ask(device);
}

void AnswererWatch::ask(Device device)
{
    if (std::exchange(m_hasAsked, true))
        return;
    // A simulator always answers, so only repeated silence shows that a real module has taken its place.
    device.retries = m_wasEverMadeUp ? 2 : 0;
    m_asking.start();
    whenDone(findAnswerer(device), m_asking.context(), [this](const Result<Answerer>& found) {
        if (!found && (found.error().kind == Error::Connection || found.error().kind == Error::Cancelled))
            return;
        m_ignoresQuestion = !found;
        m_answerer = found.value_or(Answerer::Module);
        m_wasEverMadeUp = m_wasEverMadeUp || m_answerer != Answerer::Module;
        m_onAnswer();
    });
}

void AnswererWatch::forget()
{
    m_asking.drop();
    m_answerer = Answerer::Module;
    m_hasAsked = m_wasEverMadeUp = m_ignoresQuestion = false;
}

} // namespace iodesk
