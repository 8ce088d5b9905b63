#pragma once

#include "io/reader/intake.hpp"
#include "xml.hpp"

#include <map>

namespace igh::io::detail::graphml {

/// A <key>, which declares an attribute.
struct key {
    std::string name;
    std::string type{};
    std::optional<std::string> fallback{};
    bool is_named = false;
    bool is_graphics = false; ///< yEd's.

    /// Throws input_error if the text is not of the key's type.
    attribute_value read(std::string_view text) const;
};

/// The keys of one document. An id may be used once for nodes and once for edges.
class key_table {
public:
    key& declare(xml::tag const& element);

    /// Where no key of this id is for the owner, one that is for something else will do.
    key const* find(std::string const& id, owner of) const;

    template <class Visit>
    void for_each_default(owner of, Visit visit) const {
        for (auto const& [id_and_domain, k] : keys_)
            if (k.fallback && (id_and_domain.second == domain(of) || id_and_domain.second == "all"))
                visit(k);
    }

private:
    static char const* domain(owner of) { return of == owner::vertex ? "node" : "edge"; }

    std::map<std::pair<std::string, std::string>, key> keys_;
};

} // namespace igh::io::detail::graphml
