# For LORENE's own programs, run with LD_PRELOAD=libeostar_lorene_preload.so
eostar pp-mpa1   # a model, or a table such as DD2/eos.zip
--crust bsk24    # and any other options of an EOS
