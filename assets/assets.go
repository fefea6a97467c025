// Package assets holds the files that are built into the program.
package assets

import "embed"

// Icon is the application's icon as a PNG, rendered from icon.svg.
//
//go:embed icon.png
var Icon []byte

//go:embed presets/*.toml lessons/*.toml
var embedded embed.FS

func readTOML(folder, name string) []byte {
	data, err := embedded.ReadFile(folder + "/" + name + ".toml")
	if err != nil {
		panic(err) // the name is misspelt in its list
	}
	return data
}
