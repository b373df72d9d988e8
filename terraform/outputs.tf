output "bucket" {
  description = "Copy a plant folder to s3://BUCKET/plants/NAME/."
  value       = aws_s3_bucket.store.bucket
}

output "api_url" {
  description = "Of the API and the dashboard."
  value       = aws_apigatewayv2_api.api.api_endpoint
}

output "admin_token" {
  description = "A bearer token that may do everything."
  value       = local.admin_token
  sensitive   = true
}

output "state_machine_arn" {
  description = "Of the state machine that takes each run."
  value       = aws_sfn_state_machine.run.arn
}
