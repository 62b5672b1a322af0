include(${CMAKE_CURRENT_LIST_DIR}/expect.cmake)

expect_star_example(${programs}star)
expect_family_example(${programs}family)
expect_table_example(${language} ${programs}table ${table})
