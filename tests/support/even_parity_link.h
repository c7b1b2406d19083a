// A line whose module wants even parity, which a pseudo-terminal cannot have.
#pragma once

#include "core/link/link.h"

namespace iodesk {

// Requests at 8E1 reach the module. All others go to a unit that is not there.
class EvenParityLink final : public Link
{
public:
    explicit EvenParityLink(const Address& address) : m_link(makeLink(address)) {}

    static std::unique_ptr<Link> make(const Address& address) { return std::make_unique<EvenParityLink>(address); }

    void exchange(const Request& request, Done done) override
    {
        constexpr int nobody = 254;
        Request passed = request;
        passed.target.unit = request.target.format == SerialFormat{8, 'E', 1} ? request.target.unit : nobody;
        passed.target.format = {};
        m_link->exchange(passed, std::move(done));
    }

    [[nodiscard]] bool isOpen() const override { return m_link->isOpen(); }
    Overheard takeOverheard() override { return m_link->takeOverheard(); }

private:
    std::unique_ptr<Link> m_link;
};

} // namespace iodesk
