#include "workloads.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace igh::test {
namespace {

using vertices = std::vector<vertex_id>;

vertex_id add(colored_graph& g, int kind, vertices const& sources = {}) {
    auto const v = static_cast<vertex_id>(g.order());
    g.colors.emplace_back(kind);
    for (vertex_id const source : sources)
        g.edges.push_back({source, v});
    return v;
}

vertices add_sources(colored_graph& g, int kind, unsigned count) {
    vertices made(count);
    std::ranges::generate(made, [&] { return add(g, kind); });
    return made;
}

class circuit {
public:
    vertices inputs(unsigned count) { return add_sources(g_, 1, count); }

    vertex_id both(vertex_id a, vertex_id b) { return gate(2, {std::min(a, b), std::max(a, b)}); }

    vertex_id either(vertex_id a, vertex_id b) {
        vertex_id const not_b = negated(b); // Compilers differ in which argument they take first.
        return negated(both(negated(a), not_b));
    }

    vertex_id negated(vertex_id a) {
        if (auto const known = opposites_.find(a); known != opposites_.end())
            return known->second;
        vertex_id const result = add(g_, 3, {a});
        opposites_.insert({{a, result}, {result, a}});
        return result;
    }

    vertex_id choice(vertex_id test, vertex_id yes, vertex_id no) {
        vertex_id const first = both(test, yes);
        return either(first, both(negated(test), no));
    }

    /// The sum and the carry of two or three bits.
    std::pair<vertex_id, vertex_id> added(vertices const& bits) {
        vertex_id const carry = both(bits[0], bits[1]);
        vertex_id const any = either(bits[0], bits[1]);
        vertex_id const sum = both(any, negated(carry));
        if (bits.size() == 2)
            return {sum, carry};
        auto const [total, more] = added({sum, bits[2]});
        return {total, either(carry, more)};
    }

    /// The binary digits of a sum, in which `columns[i]` has the bits of weight 2^i.
    vertices total_of(std::vector<vertices> columns) {
        vertices digits;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            for (std::ptrdiff_t next = 0; std::ssize(columns[i]) - next > 1;) {
                auto const first = columns[i].begin() + next;
                std::ptrdiff_t const count = std::min<std::ptrdiff_t>(3, columns[i].end() - first);
                auto const [sum, carry] = added({first, first + count});
                next += count;
                columns.resize(std::max(columns.size(), i + 2));
                columns[i].push_back(sum);
                columns[i + 1].push_back(carry);
            }
            digits.push_back(columns[i].back());
        }
        return digits;
    }

    colored_graph with_outputs(vertices const& results) {
        for (vertex_id const v : results)
            add(g_, 4, {v});
        return std::move(g_);
    }

private:
    vertex_id gate(int kind, vertices const& sources) {
        auto const [entry, is_new] = gates_.try_emplace(sources);
        return is_new ? entry->second = add(g_, kind, sources) : entry->second;
    }

    colored_graph g_;
    std::map<vertices, vertex_id> gates_;
    std::map<vertex_id, vertex_id> opposites_;
};

} // namespace

colored_graph barrel_shifter(unsigned stages) {
    circuit c;
    vertices word = c.inputs(1U << stages);
    for (std::size_t shift = 1; vertex_id const test : c.inputs(stages)) {
        vertices const before = word;
        for (std::size_t i = 0; i < word.size(); ++i)
            word[i] = c.choice(test, before[(i + shift) % word.size()], before[i]);
        shift *= 2;
    }
    return c.with_outputs(word);
}

colored_graph multiplier(unsigned bits) {
    circuit c;
    vertices const in = c.inputs(2 * bits);
    std::vector<vertices> columns(2 * std::size_t{bits} - 1);
    for (unsigned i = 0; i < bits; ++i)
        for (unsigned j = 0; j < bits; ++j)
            columns[i + j].push_back(c.both(in[i], in[bits + j]));
    return c.with_outputs(c.total_of(columns));
}

colored_graph divider(unsigned bits) {
    circuit c;
    vertices rest = c.inputs(bits);
    vertices const divisor = c.inputs(bits);
    vertices results;
    for (vertex_id const next : c.inputs(bits)) {
        rest.insert(rest.begin(), next);
        vertex_id fits = rest.back();
        rest.pop_back();
        vertices difference(bits);
        for (unsigned i = 0; i < bits; ++i)
            std::tie(difference[i], fits) = c.added({rest[i], c.negated(divisor[i]), fits});
        for (unsigned i = 0; i < bits; ++i)
            rest[i] = c.choice(fits, difference[i], rest[i]);
        results.push_back(fits);
    }
    results.insert(results.end(), rest.begin(), rest.end());
    return c.with_outputs(results);
}

colored_graph voter(unsigned inputs) {
    circuit c;
    vertices const digits = c.total_of({c.inputs(inputs)});
    vertex_id above = digits[0];
    for (std::size_t i = 1; i < digits.size(); ++i)
        above = (inputs / 2 >> i & 1) != 0 ? c.both(digits[i], above) : c.either(digits[i], above);
    return c.with_outputs({above});
}

colored_graph fft_butterfly(unsigned stages) {
    colored_graph g;
    vertices row = add_sources(g, 0, 1U << stages);
    for (std::size_t gap = 1; gap < row.size(); gap *= 2) {
        vertices const before = row;
        for (std::size_t i = 0; i < row.size(); ++i)
            row[i] = add(g, 1, {before[i], before[i ^ gap]});
    }
    return g;
}

colored_graph matrix_product(unsigned size) {
    colored_graph g;
    vertices const a = add_sources(g, 0, size * size);
    vertices const b = add_sources(g, 1, size * size);
    for (unsigned entry = 0; entry < size * size; ++entry) {
        vertices products;
        for (unsigned k = 0; k < size; ++k)
            products.push_back(add(g, 2, {a[entry / size * size + k], b[k * size + entry % size]}));
        add(g, 3, products);
    }
    return g;
}

colored_graph torus_stencil(unsigned side, unsigned steps) {
    colored_graph g;
    vertices grid = add_sources(g, 0, side * side);
    for (unsigned step = 0; step < steps; ++step) {
        auto const at = [side, before = grid](unsigned x, unsigned y) {
            return before[x % side * side + y % side];
        };
        for (unsigned i = 0; i < grid.size(); ++i) {
            unsigned const x = side + i / side;
            unsigned const y = side + i % side;
            grid[i] = add(g, 1, {at(x, y), at(x - 1, y), at(x + 1, y), at(x, y - 1), at(x, y + 1)});
        }
    }
    return g;
}

colored_graph attention(unsigned tokens, unsigned heads, unsigned layers) {
    colored_graph g;
    vertices row = add_sources(g, 0, tokens);
    for (unsigned layer = 0; layer < layers; ++layer) {
        std::vector<vertices> parts(tokens);
        for (unsigned head = 0; head < heads; ++head) {
            vertices keys;
            vertices values;
            for (vertex_id const token : row) {
                keys.push_back(add(g, 1, {token}));
                values.push_back(add(g, 2, {token}));
            }
            for (unsigned i = 0; i < tokens; ++i) {
                vertex_id const query = add(g, 3, {row[i]});
                vertices scores;
                for (vertex_id const key : keys)
                    scores.push_back(add(g, 4, {query, key}));
                vertex_id const softmax = add(g, 5, scores);
                for (unsigned j = 0; j < tokens; ++j)
                    scores[j] = add(g, 6, {softmax, scores[j], values[j]});
                parts[i].push_back(add(g, 7, scores));
            }
        }
        for (unsigned i = 0; i < tokens; ++i) {
            parts[i].push_back(row[i]);
            row[i] = add(g, 8, parts[i]);
        }
    }
    return g;
}

colored_graph transformer(unsigned blocks) {
    enum { input, output, matmul, sum, reshape, transpose, div, softmax, mul, erf, norm, cast };
    colored_graph g;
    auto const row = [&](vertex_id from, std::initializer_list<int> operators) {
        for (int const op : operators)
            from = add(g, op, {from});
        return from;
    };
    vertex_id const mask = row(add(g, input, {}), {reshape, cast, mul});
    vertex_id x = row(add(g, input, {}), {cast, sum, norm});
    for (unsigned block = 0; block < blocks; ++block) {
        auto const head = [&] { return row(x, {matmul, sum, reshape, transpose}); };
        vertex_id const scores = row(add(g, matmul, {head(), head()}), {div});
        vertex_id const weights = row(add(g, sum, {scores, mask}), {softmax});
        vertex_id const mixed = add(g, matmul, {weights, head()});
        x = row(add(g, sum, {x, row(mixed, {transpose, reshape, matmul, sum})}), {norm});
        vertex_id const wide = row(x, {matmul, sum});
        vertex_id const gated = add(g, mul, {wide, row(wide, {div, erf, sum})});
        x = row(add(g, sum, {x, row(gated, {mul, matmul, sum, cast})}), {norm});
    }
    add(g, output, {x});
    return g;
}

colored_graph scattering_workflow(unsigned samples, unsigned chunks) {
    colored_graph g;
    vertex_id const start = add(g, 0, {});
    vertex_id const reference = add(g, 1, {start});
    vertices results;
    for (unsigned sample = 0; sample < samples; ++sample) {
        vertex_id const fetched = add(g, 2, {start});
        vertex_id const trimmed = add(g, 3, {add(g, 4, {fetched}), add(g, 4, {fetched})});
        vertices calls;
        for (unsigned chunk = 0; chunk < chunks; ++chunk)
            calls.push_back(add(g, 7, {add(g, 6, {add(g, 5, {trimmed, reference})})}));
        results.push_back(add(g, 9, {add(g, 8, calls), trimmed}));
    }
    add(g, 10, results);
    return g;
}

colored_graph shuffles(unsigned workers, unsigned rounds) {
    colored_graph g;
    vertices row = add_sources(g, 0, workers);
    for (unsigned round = 0; round < rounds; ++round) {
        vertices const senders = row;
        for (vertex_id& receiver : row) {
            vertices messages;
            for (vertex_id const sender : senders)
                messages.push_back(add(g, 1, {sender}));
            receiver = add(g, 0, messages);
        }
    }
    return g;
}

colored_graph pair_jobs(unsigned samples) {
    colored_graph g;
    add_sources(g, 0, samples);
    vertices jobs;
    for (vertex_id a = 0; a < samples; ++a)
        for (vertex_id b = 0; b < a; ++b)
            jobs.push_back(add(g, 1, {a, b}));
    add(g, 2, jobs);
    return g;
}

colored_graph sweep(std::vector<unsigned> const& axes) {
    colored_graph g;
    std::vector<vertices> choices(1);
    for (int kind = 2; unsigned const size : axes) {
        vertices const values = add_sources(g, kind++, size);
        for (vertices const& start : std::exchange(choices, {})) {
            for (vertex_id const value : values) {
                choices.push_back(start);
                choices.back().push_back(value);
            }
        }
    }
    vertices jobs;
    jobs.reserve(choices.size());
    for (vertices const& choice : choices)
        jobs.push_back(add(g, 0, choice));
    add(g, 1, jobs);
    return g;
}

colored_graph undirected_inside(colored_graph const& cell) {
    colored_graph g{std::vector<color>(cell.order() - 2), {}};
    for (auto const [u, v] : cell.edges)
        if (u != 0 && v + 1 != cell.order())
            g.edges.insert(g.edges.end(), {{u - 1, v - 1}, {v - 1, u - 1}});
    return g;
}

} // namespace igh::test
