"""Settings that take more than one line to read from the environment."""

from typing import Any

from environ import Env


def identity_providers(env: Env) -> list[dict[str, Any]]:
    if not (issuer := env.str("DECLARA_OIDC_URL", "").rstrip("/")):
        return []
    return [
        {
            "provider_id": "sso",
            "name": env.str("DECLARA_OIDC_NAME", "") or "OpenID Connect",
            "client_id": env.str("DECLARA_OIDC_CLIENT_ID"),
            "secret": env.str("DECLARA_OIDC_SECRET"),
            "settings": {"server_url": issuer, "oauth_pkce_enabled": True},
        }
    ]
