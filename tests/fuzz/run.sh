#!/usr/bin/env bash
# Runs fuzzers from seeds that eostar itself writes. Usage, from the project's root: tests/fuzz/run.sh SECONDS [NAME...]
# A failing input is left in build-fuzz/found.
set -euo pipefail
seconds=$1
names=("${@:2}")
((${#names[@]} > 0)) || names=(single_file compose_table athtab simulation_arrays requests batch_input arguments)
eostar=$PWD/build/eostar
home=$PWD/build-fuzz
inputs=$PWD/tests/inputs
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# seed FILE...: one input of these files, with form feeds between them. A missing file is an empty part.
count=0
seed() {
  local file separator=''
  count=$((count + 1))
  for file; do
    printf '%s' "$separator"
    [[ ! -f $file ]] || cat "$file"
    separator=$'\f'
  done >"$corpus/seed-$count"
}
seed_texts() {
  for text; do
    printf '%b' "$text" >text
    seed text
  done
}

seeds_single_file() {
  for format in lorene rns sgrid csv; do
    "$eostar" export 'polytrope:K=100,gamma=2' --to "$format" --rows 28 -o table
    seed none none table
  done
  gzip -k table && tar cf table.tar table && iconv -t UTF-16 table >wide
  for file in table.gz table.tar wide; do seed none none "$file"; done
  for file in "$inputs"/{log10.dat,specific-energy.dat,counts-title-notes.dat,phase.csv,nan-at-end.dat}; do
    sed -n '1,4p;0~5p' "$file" >table
    seed none none table
  done
  seed_texts '\f\f# %ECSV 1.0\n# datatype:\n# - {name: e, unit: MeV / fm3}\n# - {name: p, unit: fm-4}\ne p\n500 0\n500 1\n500 2\n' \
    '\f\f| n | mu | p |\n|--|--|--|\n|.1|950|1|\n|.3|1020|15|\n|.6|1300|140|\n' \
    'log10_p,nb\f\f  p n  w\n--- -- -\n  0 .1 x\n1.*^0 .3  \n  2 .6 7\nThe end\n'
  seed_texts 'nb,e,p\fnuclear\f0,1;95;0,5\r\n0,2;195;4\r\n0,3;300;4\r\n0,5;530;6,0D+01\r\n' \
    '\f\f1e-18 1e-14\n1e-12 2e-10\n1e-10 8e-10\n1e-9 2e-9\n' '\f\f# rho (g/cm^3), p [dyn/cm2]\n1e14,1e32\n1e15,1e35\n'
}

seeds_compose_table() {
  "$eostar" generate sly4 --t 1,9 --nb 0.1,0.3,0.6 --yq 0.01,0.4 -o hot
  "$eostar" export sly --to compose --rows 20 -o cold
  "$eostar" mr sly --points 5 --format mr -o cold/eos.mr
  for table in hot cold; do seed "$table"/eos.{t,nb,yq,thermo,compo,micro,mr}; done
  seed_texts '\f1\n2\n0.1\n0.2\f\f939 938 1\n0 1 0 5 0 0 0 0 0 0 1 7\n0 2 0 20 0 0 0 0 .01 .01 0\f0 1 0 1 1 10 .9 1 9 56 26 .1'
}

seeds_athtab() {
  "$eostar" generate sly4 --t 1,9 --nb 0.2,0.4,0.8 --yq 0.01,0.4 -o warm
  "$eostar" generate sly4 --t 0.1 --nb 0.1:1:12:log --yq 0.05 -o star
  for table in warm star; do
    "$eostar" export "$table" --to athtab -o table
    seed table
  done
  gzip -c table >packed
  seed packed
  seed_texts '<metadatabegin>\nendianness=big\nprecision=single\n<metadataend>\n<scalarsbegin>\nmn=939\n<scalarsend>\n'\
'<pointsbegin>\nnn=2\n<pointsend>\n<fieldsbegin>\nQ7\nQ1\nAbar\n<fieldsend>\n>aaa?aaa<aaa=aaaAaaaBaaaAaaaAaaa'
}

# The lines that tests/fuzz/simulation_arrays.cpp describes.
seeds_simulation_arrays() {
  local grid='2 2 2|' cold='nb|3|.1 .4 1\nmn||939\nQ1|3 1 1|4 90 700\nQ7|3|.01 .1 .6\n'
  local collapse="logrho|2|14 15\nlogtemp|2|0 1\nye|2|.1 .4\nenergy_shift||1e19\npointsrho||2\nlogpress|${grid}33 35\n"
  collapse+="logenergy|${grid}19.5 20\nentropy|${grid}1\nmu_n|${grid}20 300\nmu_p|${grid}-50 90\nmu_e|${grid}99\n"
  local spectre='/a.eos\n=independent variable names|number density|temperature|electron fraction\n'
  spectre+='@independent variable bounds|.1 1 1 9 .1 .4\n@number of points|2 2 2\n@uses log spacing|1 1 0\n'
  seed_texts "${collapse}munu|${grid}3\nXn|${grid}.5\nXh|${grid}0 .5\nAbar|${grid}56\nZbar|${grid}26\nr|${grid}1\n" \
    "${collapse}mass_factor||1.66e-24\nneutron_mass||939\n" \
    "${cold}yq|2|.1 .4\nt|2|1 9\nQ3|3 2 2|.1\n" "${cold}Y[e]|3|.1\nY[N]|3|.1\nA[N]|3|56\nZ[N]|3|26\nU_n|3|1\n/cold_slice\n$cold" \
    "$spectre@beta equilibium|0\npressure|8|1 1 300 300\nspecific internal energy|8|.01 .02 .4 .5\nspecific entropy|8|1\n"
}

seeds_requests() {
  seed_texts '\f#\n2 0 1\n#\n1 12 3\n#\n2 0\n#\n10 11\n#\n1\n#\n10040\n#\n0\n#\n\n#\n1\n' \
    '\f\f#\n3 3 3\n#\n0 0\n#\n1\n#\n1 0.1 0.1\n2 0.2 0.2\n2 3 2\n0 1 0\n' '\f\f#\n1 2 3\n#\n1 1\n#\n0\n#\n2\n1 .1 .1\n2,2*.2\n' \
    '\f\f\f# T [MeV], nb [fm^-3], Ye\n1,0.1,0.1\n1.5,0.15,0.2\n' 'nb,t,yq\f\f\f0,1;1;0,2\n'
}

seeds_batch_input() {
  seed_texts 'name,log_p1,gamma1,gamma2,gamma3\n"a,b",34.4,3,3,2.9\n' '# K gamma\n100 2\n' 'sly\n"bag:B=60"\n#N/A\n' \
    'n1;cs2_1;n2;cs2_2;transition_p\n0,2;0,1;1;;5\n' 'source,id\npp-sly,1\n' \
    '| id | B |\n| | MeV4 |\n| a | 4e8 |\nThe end.\n' 'K gamma\n- -----\n9     2\n'
}

seeds_arguments() {
  seed_texts 'polytrope:K=100,gamma=2' 'bag:B=60' 'piecewise:log_p1=34.4,gamma1=3,gamma2=2.9,gamma3=2.8' \
    'sound-speed:n1=.2,cs2_1=.1,n2=.4,cs2_2=0,n3=1,cs2_3=1' 'sound-speed:mu1=990,cs2_1=.1,mu2=1500,cs2_2=1' \
    'p=50,jump=350,cs2=1' '1e-3:1:4:log' '0.1,0.2' Y_He4 landau_mass_n 'eostar "a b" # c\n--crust sly --envelope' \
    't0 = -2488.9\nt1: 486.8\nt2 -546.4 t_3=13777 # c\nx0=.8 x1=-.3 x2=-1 x3=1.4\nsigma = 1/6\n'
}

mkdir -p "$home/found"
for name in "${names[@]}"; do
  corpus=$home/corpus/$name
  mkdir -p "$corpus" "$scratch/seeds" "$scratch/$name"
  cd "$scratch/seeds"
  "seeds_$name" >/dev/null 2>&1
  cd "$scratch/$name"
  EOSTAR_FUZZER=$name OMP_NUM_THREADS=1 "$home/tests/fuzz/eostar_fuzz" "$corpus" -max_total_time="$seconds" -timeout=30 -max_len=8000 \
    -close_fd_mask=2 -artifact_prefix="$home/found/$name-"
done
