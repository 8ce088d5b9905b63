#include "overlaps.hpp"
#include "shapes.hpp"
#include "skeleton.hpp"

#include <igh/architecture/classes.hpp>

namespace igh {

detail::skeleton_table::skeleton_table(search_space const& s) : whole(s), sets(s) {
    shape_list const listed = list_shapes(s, sets);
    encodings = listed.encodings;
    canonizer labeler;
    std::size_t entries = 0;
    for_each_disjoint_shape(
        listed.shapes, *s.words, sets,
        [&](cell_encoding const& shape, cell_graph const& graph, colored_graph const& colored) {
            skeletons.push_back(make_skeleton(shape, graph, colored, sets, labeler));
            classes_up_to.push_back(cell_classes() + skeletons.back().classes());
            entries += skeletons.back().symmetries.size();
            if (entries > 1 << 28)
                throw limit_error(
                    "the symmetries of the space's shapes take more than the limit of "
                    "512 MiB; use fewer equal branches");
        });
}

space_classes::space_classes(search_space const& s)
    : table_(std::make_shared<detail::skeleton_table>(s)) {}

search_space const& space_classes::whole() const {
    return table_->whole;
}

big_integer space_classes::count() const {
    return pow(table_->cell_classes(), static_cast<unsigned>(whole().words->cell_count()));
}

big_integer space_classes::encodings() const {
    return pow(table_->encodings, static_cast<unsigned>(whole().words->cell_count()));
}

std::vector<size_count> space_classes::count_by_size() const {
    using sizes = std::map<std::pair<unsigned, unsigned>, big_integer>;
    sizes of_one;
    for (detail::cell_skeleton const& skeleton : table_->skeletons)
        of_one[{skeleton.order, skeleton.edges}] += skeleton.classes();
    sizes of_all{{{0, 0}, 1}};
    for (std::size_t cell = 0; cell < whole().words->cell_count(); ++cell)
        for (auto const& [before, ways] : std::exchange(of_all, {}))
            for (auto const& [size, classes] : of_one)
                of_all[{before.first + size.first, before.second + size.second}] += ways * classes;
    std::vector<size_count> rows;
    for (auto const& [size, classes] : of_all)
        rows.push_back({size.first, size.second, classes});
    return rows;
}

} // namespace igh
