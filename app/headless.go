//go:build headless

package app

func windowOpener(manifest) func(path string) error {
	return nil
}
