#include "group_report.hpp"

#include <unordered_map>

namespace igh::cli {

void group_report::add(std::size_t class_number, side of, io::record const& r) {
    classes_.resize(std::max(classes_.size(), class_number + 1));
    auto& entries = classes_[class_number];
    if (of == member && (entries.empty() || entries.back().of == match))
        with_members_.push_back(class_number);
    entries.push_back({r.label, r.number, static_cast<std::uint32_t>(r.file), of});
}

void group_report::write(output_file& out) const {
    std::unordered_map<std::string_view, bool> is_shared;
    for (auto const& entries : classes_)
        for (entry const& e : entries)
            if (auto const [known, is_new] = is_shared.try_emplace(e.label, false); !is_new)
                known->second = true;

    for (std::size_t const number : with_members_) {
        std::array<std::string, 2> names;
        std::size_t size = 0;
        for (entry const& e : classes_[number]) {
            std::string const place = files_[e.of][e.file] + ':' + std::to_string(e.number);
            io::append_json_string(
                names[e.of] += names[e.of].empty() ? "" : ",",
                is_shared.at(e.label) && e.label != place ? e.label + " (" + place + ')' : e.label);
            size += e.of == member ? 1 : 0;
        }
        if (files_[match].empty() || !names[match].empty())
            out.write(R"({"size":)" + std::to_string(size) + R"(,"members":[)" + names[member] +
                      (names[match].empty() ? "" : R"(],"against":[)") + names[match] + "]}\n");
    }
}

} // namespace igh::cli
