// Package typeface embeds Inter, the font of the window. Unlike Fyne's own it
// has ≤ ≥ ∞ ≈ and −, so the window does not depend on the system's fonts.
package typeface

import _ "embed"

// Regular is the font of ordinary text.
//
//go:embed Inter-Regular.otf
var Regular []byte

// Bold is the font of headings and large numbers.
//
//go:embed Inter-SemiBold.otf
var Bold []byte
