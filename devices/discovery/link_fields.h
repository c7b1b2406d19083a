// How a device is reached, or where to search, as the separate fields of a form.
#pragma once

#include "devices/discovery/search_plan.h"

namespace iodesk {

// An empty field means the usual value. For a search, the first four may be lists.
struct LinkFields {
    // A host or a serial port.
    QString place;
    QString ports;
    QString units;
    QString bauds;
    Scheme scheme = Scheme::Tcp;
    // By their keys in an address, such as format and timeout.
    QMap<QString, QString> more;
    // A search of a serial line in Modbus RTU otherwise tries the other protocols too.
    bool isOnlyProtocol = false;

    bool operator==(const LinkFields&) const = default;
    static LinkFields of(const Address& address);

    [[nodiscard]] bool isSerial() const { return schemes()[scheme].isSerial(); }
    // Whether a key of "more" means anything on this kind of link.
    [[nodiscard]] bool takes(const QString& key) const;
    // With what stands in the place spread over the fields: a whole address, or a port where a host was expected.
    [[nodiscard]] LinkFields sorted(bool isForSearch) const;
    // A profile gives the usual values.
    [[nodiscard]] Result<Address> address(const Profile& usual = {}) const;
    [[nodiscard]] Result<SearchRequest> searchRequest() const;
};

} // namespace iodesk
