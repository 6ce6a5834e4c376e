require("pentaglot.buffer").set_up("featurescript")
