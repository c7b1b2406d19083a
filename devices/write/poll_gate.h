// The means to keep a module's poller quiet for a while.
#pragma once

#include <atomic>
#include <memory>

namespace iodesk {

// Safe to use from any thread. A round that overlaps a hold is thrown away, because its values and the ranges that
// scale them may not belong together.
class PollGate
{
public:
    // Polling rests until the last copy of it is dropped, and then reads all settings again.
    class Hold
    {
    public:
        Hold() = default;

    private:
        friend class PollGate;
        std::shared_ptr<const void> m_release;
    };

    [[nodiscard]] Hold hold() const
    {
        ++m_state->holds;
        ++m_state->generation;
        Hold held;
        held.m_release = {nullptr, [state = m_state](const void*) {
                              ++state->generation;
                              --state->holds;
                          }};
        return held;
    }
    [[nodiscard]] bool isHeld() const { return m_state->holds > 0; }

    void startOver() const { ++m_state->generation; }
    // When it has changed, all that was read before must be read again.
    [[nodiscard]] int generation() const { return m_state->generation; }

private:
    struct State {
        std::atomic<int> holds = 0;
        std::atomic<int> generation = 0;
    };
    std::shared_ptr<State> m_state = std::make_shared<State>();
};

} // namespace iodesk
