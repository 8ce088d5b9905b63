# find_package(igh) gives the targets igh::igh, igh::io and igh::study.

include(CMakeFindDependencyMacro)
find_dependency(Threads)

if(NOT TARGET igh::igh)
  get_filename_component(igh_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
  find_path(igh_boost_include_dir boost/graph/graph_traits.hpp)

  add_library(igh::igh STATIC IMPORTED)
  set_target_properties(igh::igh PROPERTIES
    IMPORTED_LOCATION "${igh_prefix}/lib/libigh.a"
    INTERFACE_COMPILE_FEATURES cxx_std_20
    INTERFACE_INCLUDE_DIRECTORIES "${igh_prefix}/include;${igh_boost_include_dir}"
    INTERFACE_LINK_LIBRARIES "cryptopp;Threads::Threads")

  add_library(igh::io STATIC IMPORTED)
  set_target_properties(igh::io PROPERTIES
    IMPORTED_LOCATION "${igh_prefix}/lib/libigh_io.a"
    INTERFACE_LINK_LIBRARIES "igh::igh;simdjson;expat;re2;minizip;boost_iostreams;boost_filesystem;zstd;z;dl")

  add_library(igh::study STATIC IMPORTED)
  set_target_properties(igh::study PROPERTIES
    IMPORTED_LOCATION "${igh_prefix}/lib/libigh_study.a"
    INTERFACE_LINK_LIBRARIES igh::igh)
endif()
