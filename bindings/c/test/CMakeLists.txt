# Builds the examples against an installed resfas, as a host would.
cmake_minimum_required(VERSION 3.13)
project(examples ${LANGUAGE})
find_package(resfas 0.1 REQUIRED)

if(LANGUAGE STREQUAL "Fortran")
  add_executable(example ${resfas_FORTRAN_SOURCE} ../examples/example.f90)
else()
  add_executable(example ../examples/example.c)
endif()
target_link_libraries(example PRIVATE resfas::resfas)
