package main

import (
	"bytes"
	"encoding/json"
	"math"

	"github.com/upcross/upcross/pkg/simulate"
	"github.com/upcross/upcross/pkg/warning"
)

// object is a JSON object that keeps its keys in order and writes an undefined number as null.
type object struct {
	keys   []string
	values map[string]any
}

// set adds or replaces a key, and returns the object so that calls chain.
func (o *object) set(key string, value any) *object {
	if o.values == nil {
		o.values = map[string]any{}
	}
	if _, ok := o.values[key]; !ok {
		o.keys = append(o.keys, key)
	}
	o.values[key] = value
	return o
}

// setEstimate adds key and key_se.
func (o *object) setEstimate(key string, e simulate.Estimate) *object {
	return o.set(key, e.Value).set(key+"_se", e.StdErr)
}

// setWarnings adds the messages, and their codes in the same order.
func (o *object) setWarnings(warnings warning.List) *object {
	messages := make([]string, len(warnings))
	codes := make([]warning.Code, len(warnings))
	for i, w := range warnings {
		messages[i] = w.Message
		codes[i] = w.Code
	}
	return o.set("warnings", messages).set("warning_codes", codes)
}

// child returns the object under key, adding it if need be.
func (o *object) child(key string) *object {
	if c, ok := o.values[key].(*object); ok {
		return c
	}
	c := &object{}
	o.set(key, c)
	return c
}

// MarshalJSON implements json.Marshaler.
func (o *object) MarshalJSON() ([]byte, error) {
	out := bytes.NewBufferString("{")
	for i, key := range o.keys {
		if i > 0 {
			out.WriteByte(',')
		}
		name, _ := json.Marshal(key)
		value, err := json.Marshal(definedOrNull(o.values[key]))
		if err != nil {
			return nil, err
		}
		out.Write(name)
		out.WriteByte(':')
		out.Write(value)
	}
	out.WriteByte('}')
	return out.Bytes(), nil
}

func definedOrNull(value any) any {
	switch v := value.(type) {
	case float64:
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return nil
		}
	case []float64:
		list := make([]any, len(v))
		for i, x := range v {
			list[i] = definedOrNull(x)
		}
		return list
	case []*object:
		return append([]*object{}, v...)
	}
	return value
}

// positiveOrNull turns the 0 that stands for no value into null.
func positiveOrNull(value float64) any {
	if value > 0 {
		return value
	}
	return nil
}
