server:
  address: 127.0.0.1
  port: 8080

http-util:
  timeout:
    total: 2s
    connect: 1s
    sock-read: 1s
  deadline:
    accept: [expect-within]
  groups:
    shops:
      send-deadline: true
    bank:
      retry: { attempts: 3, idempotency-key: true }
  errors:
    scope: all # Spring's own errors become problems too
  auth:
    realm: notes

springdoc: # on by default, but it warns unless that is stated
  api-docs.enabled: true
  swagger-ui.enabled: true

logging:
  level:
    # At INFO, Tomcat quotes a cookie or header line that it dislikes, secret and all.
    org.apache.coyote.http11.Http11Processor: warn
    org.apache.tomcat.util.http.parser.Cookie: warn
