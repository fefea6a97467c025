package figures

import (
	"fmt"
	"io"

	"covertlab/engine"
)

// largestPNG is far above any figure, and stops an endless stream.
const largestPNG = 64 << 20

// ReadRecipeFrom is ReadRecipe for a PNG that is still to be read.
func ReadRecipeFrom(r io.Reader) (Recipe, error) {
	png, err := io.ReadAll(io.LimitReader(r, largestPNG+1))
	if err != nil {
		return Recipe{}, err
	}
	if len(png) > largestPNG {
		return Recipe{}, &engine.InputError{Message: fmt.Sprintf("the PNG is larger than the limit of %d MiB", largestPNG>>20)}
	}
	return ReadRecipe(png)
}
