/** The decisions that Spring MVC and WebFlux share: which credentials, which cookies, which problem. Not API. */
@NullMarked
package dev.httputil.spring.web;

import org.jspecify.annotations.NullMarked;
