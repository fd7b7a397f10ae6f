package main

// seasFaults are mistakes in spectra and design waves.
func seasFaults() []fault {
	return []fault{}
}
