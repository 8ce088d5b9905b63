#include "record_copy.hpp"

namespace igh::io::detail {

hash_slot copy_with_hash_slot(json_record const& found, json_scanner& scan, std::string& out) {
    std::size_t object = found.row_item != 0 ? 0 : found.graph();
    if (found.bare_levels() < found.levels.size())
        object = found.levels[found.bare_levels()].object;
    else if (!found.levels.empty() && scan.at(object) != '{')
        object = found.levels.back().object;
    if (scan.at(object) != '{') {
        out += scan.between(0, found.end);
        return {};
    }

    // A new member is spaced like the last one.
    std::string added = "\"hash\":";
    std::size_t first = object + 1;
    std::size_t end = first;
    scan.any_member(object, [&](json_scanner::member const& m) {
        std::string const before(scan.between(end, m.key));
        std::string const colon(scan.between(m.key_end, m.value));
        bool const is_hash = scan.key_of(m) == "hash";
        end = scan.skip_value(m.value);
        first = is_hash ? m.value : end;
        if (is_hash)
            added.clear();
        else if (before.find(',') != std::string::npos)
            added = before + "\"hash\"" + colon;
        else
            added = ',' + (before.empty() ? colon.substr(colon.find(':') + 1) : before) +
                    "\"hash\"" + colon;
        return is_hash;
    });
    hash_slot const slot{out.append(scan.between(0, first)).append(added).size()};
    out += scan.between(end, found.end);
    return slot;
}

} // namespace igh::io::detail
