package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"strconv"
	"time"
)

const usualAddress = "127.0.0.1:8080"

func serveCommand() *command {
	return &command{
		name: "serve", summary: "Serve the built site",
		about:    "It prints the address, and runs until Ctrl-C. If the default port is taken, it picks a free one.",
		examples: []string{"serve", "serve --dir build/site --port 0"},
		flags: []flag{
			{name: "dir", value: "DIR", takes: "a folder that holds index.html", help: "The site. By default the one that a released program carries; or else build/site, or the folder site beside the program."},
			{name: "addr", value: "HOST:PORT", takes: "a host and a port from 0 to 65535", usual: usualAddress, help: "Where to listen. Any host but loopback lets other machines in."},
			{name: "port", value: "N", takes: "a whole number from 0 to 65535", help: "The port alone. 0 picks a free one."},
		},
		do: serve,
	}
}

func serve(ctx context.Context, c *call) error {
	address, err := c.address()
	if err != nil {
		return err
	}
	files, place, err := c.siteToServe()
	if err != nil {
		return err
	}
	listener, err := c.listen(address, !c.arguments.has("addr") && !c.arguments.has("port"))
	if err != nil {
		return err
	}
	bound := *listener.Addr().(*net.TCPAddr)
	if bound.IP.IsUnspecified() {
		bound.IP = net.IPv4(127, 0, 0, 1)
	}
	fmt.Fprintf(c.stdout, "http://%s/\n", &bound)
	c.tell("Serving %s. Ctrl-C stops it.", place)

	server := &http.Server{Handler: newSite(files), ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (c *call) address() (string, error) {
	isPort := func(text string) bool {
		_, err := strconv.ParseUint(text, 10, 16)
		return err == nil
	}
	address := c.arguments.last("addr", usualAddress)
	host, port, err := net.SplitHostPort(address)
	if err != nil || !isPort(port) {
		return "", c.refuse("addr", address)
	}
	if port = c.arguments.last("port", port); !isPort(port) {
		return "", c.refuse("port", port)
	}
	return net.JoinHostPort(host, port), nil
}

// listen opens address or, if it is taken and anyPort is set, a free port of
// the same host.
func (c *call) listen(address string, anyPort bool) (net.Listener, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil && anyPort {
		c.tell("%s is taken, so another port is used.", address)
		host, _, _ := net.SplitHostPort(address)
		listener, err = net.Listen("tcp", net.JoinHostPort(host, "0"))
	}
	if err != nil {
		return nil, fmt.Errorf("%w; --port 0 picks a free port", err)
	}
	return listener, nil
}

func (c *call) siteToServe() (files fs.FS, place string, err error) {
	if !c.arguments.has("dir") {
		if files, place, err = builtSite(); err != nil {
			err = fmt.Errorf("%w; or give --dir", err)
		}
		return files, place, err
	}
	dir := c.arguments.last("dir", "")
	if !holdsSite(dir) {
		return nil, "", c.refuse("dir", dir)
	}
	return rooted(dir), dir, nil
}
