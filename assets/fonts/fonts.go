// Package fonts embeds the one typeface of figures that gonum/plot does not
// bring along. The licences of all of them lie beside this file.
package fonts

import _ "embed"

// Fallback is DejaVu Sans, for the symbols and scripts that Liberation lacks.
//
//go:embed DejaVuSans.ttf
var Fallback []byte
