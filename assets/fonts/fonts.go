// Package fonts holds the typefaces of figures, as TrueType files. Their
// licences lie beside this file.
package fonts

import (
	_ "embed" // for the fallback face

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansitalic"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	"codeberg.org/go-fonts/liberation/liberationserifregular"
)

// Family is a typeface in three styles.
type Family struct {
	Regular, Italic, Bold []byte
}

// The Liberation faces cost no space, since gonum/plot links them in any case.
var (
	// Serif is Liberation Serif, which matches the Times of a journal's text.
	Serif = Family{liberationserifregular.TTF, liberationserifitalic.TTF, liberationserifbold.TTF}
	// Sans is Liberation Sans, for screens and slides.
	Sans = Family{liberationsansregular.TTF, liberationsansitalic.TTF, liberationsansbold.TTF}
)

// Fallback is DejaVu Sans, for the symbols and scripts that the others lack.
//
//go:embed DejaVuSans.ttf
var Fallback []byte
