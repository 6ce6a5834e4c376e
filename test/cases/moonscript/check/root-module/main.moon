require("helpers.report").show!
require("models").pluck! -- FAULT unknown-member: that is in helpers/models
