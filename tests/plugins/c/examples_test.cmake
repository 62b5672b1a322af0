include(${CMAKE_CURRENT_LIST_DIR}/expect.cmake)

expect_star_example(${programs}star)
expect_table_example(${language} ${programs}table ${table})
