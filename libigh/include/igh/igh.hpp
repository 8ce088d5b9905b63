#pragma once

// Everything in libigh. The file formats are in <igh/io/...>, and the experiments' algorithms in
// <igh/study/...>; each of those is a library of its own.

#include <igh/graph/prune.hpp>
#include <igh/invariant/amenable.hpp>
#include <igh/invariant/batch_hasher.hpp>
#include <igh/invariant/iterative_hash.hpp>
#include <igh/invariant/registry.hpp>
#include <igh/isomorphism/automorphisms.hpp>
#include <igh/isomorphism/canonical.hpp>
#include <igh/isomorphism/difference.hpp>
#include <igh/isomorphism/find_isomorphism.hpp>
#include <igh/isomorphism/graph_set.hpp>
#include <igh/isomorphism/group_order.hpp>
#include <igh/isomorphism/permutations.hpp>
#include <igh/isomorphism/refinement.hpp>
#include <igh/isomorphism/vf2.hpp>
#include <igh/match/blocks.hpp>
#include <igh/match/diff.hpp>
#include <igh/match/find.hpp>
#include <igh/space/algorithm_2.hpp>
#include <igh/space/count.hpp>
#include <igh/space/described/classes.hpp>
#include <igh/space/described/neighbors.hpp>
#include <igh/space/described/spelling.hpp>
#include <igh/space/listing.hpp>
#include <igh/space/neighbors.hpp>
#include <igh/space/orderly.hpp>
#include <igh/space/part_directory.hpp>
#include <igh/space/sample.hpp>
#include <igh/version.hpp>
