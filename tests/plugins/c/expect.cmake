# Running programs from the test scripts.

# expect(COMMAND <word>... [STATUS <status>] [PRINTS <text>...]) leaves what was printed in `output`.
function(expect)
  cmake_parse_arguments(PARSE_ARGV 0 expected "" STATUS "COMMAND;PRINTS")
  if(NOT DEFINED expected_STATUS)
    set(expected_STATUS 0)
  endif()
  execute_process(COMMAND ${expected_COMMAND} RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
  list(JOIN expected_COMMAND " " command)
  if(NOT status STREQUAL expected_STATUS)
    message(FATAL_ERROR "${command}\nended with ${status}, not ${expected_STATUS}:\n${output}")
  endif()
  foreach(text IN LISTS expected_PRINTS)
    string(FIND "${output}" "${text}" place)
    if(place EQUAL -1)
      message(FATAL_ERROR "${command}\ndid not print \"${text}\":\n${output}")
    endif()
  endforeach()
  set(output "${output}" PARENT_SCOPE)
endfunction()

# The polytrope with rho_c = 1.28e-3 of star_test.c. The lapse is sqrt(1 - 2M/R)/(1 + 2 K rho_c) at the centre, and
# the last row is Schwarzschild's.
function(expect_star_example program)
  expect(COMMAND ${program} polytrope:K=100,gamma=2 1.400159729517
         PRINTS "areal radius 9.5856, baryon mass 1.5062" " 0.0   0.66986" "1.2800E-03"
                "12.0   0.88975   1.05834  0.0000E+00")
  expect(COMMAND ${program} polytrope:K=100,gamma=2 2 STATUS 1 PRINTS "error: no star of 2 Msun" "1.637")
endfunction()

# The star of 1.4 Msun is just lighter than the one above, and so 1 m larger than its 14.1544 km. None has 2 Msun.
function(expect_family_example program)
  expect(COMMAND ${program} polytrope:K=100,gamma=2 PRINTS "maximum mass 1.637 Msun" " 1.4   14.16 " " 2.0     ")
  expect(COMMAND ${program} absent STATUS 1 PRINTS "error: " "absent")
endfunction()

# The figures follow from the free energy in model_table.h.
function(expect_table_example language program table)
  set(from_c "heated to T = 19.3383 MeV, p = 18.5471 MeV/fm^3")
  set(from_fortran " 0.20   13.8889    0.1200    8.1543" " 0.50   16.6667    0.1500   51.3889")
  expect(COMMAND ${program} ${table} PRINTS ${from_${language}})
  expect(COMMAND ${program} ${table}/absent STATUS 1 PRINTS "error: " "absent")
endfunction()
