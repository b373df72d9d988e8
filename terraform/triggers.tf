# Only plants/ sends events, and runs never write there.
resource "aws_s3_bucket_notification" "uploads" {
  bucket = aws_s3_bucket.store.id
  lambda_function {
    lambda_function_arn = aws_lambda_function.function["onUpload"].arn
    events              = ["s3:ObjectCreated:*", "s3:ObjectRemoved:*"]
    filter_prefix       = "plants/"
  }
  depends_on = [aws_lambda_permission.uploads]
}

resource "aws_lambda_permission" "uploads" {
  function_name  = aws_lambda_function.function["onUpload"].function_name
  action         = "lambda:InvokeFunction"
  principal      = "s3.amazonaws.com"
  source_arn     = aws_s3_bucket.store.arn
  source_account = local.account
}

resource "aws_cloudwatch_event_rule" "weather" {
  name                = "${var.name}-weather"
  schedule_expression = var.weather_schedule
}

resource "aws_cloudwatch_event_target" "weather" {
  rule = aws_cloudwatch_event_rule.weather.name
  arn  = aws_lambda_function.function["onUpload"].arn
}

resource "aws_lambda_permission" "weather" {
  function_name = aws_lambda_function.function["onUpload"].function_name
  action        = "lambda:InvokeFunction"
  principal     = "events.amazonaws.com"
  source_arn    = aws_cloudwatch_event_rule.weather.arn
}

resource "aws_sqs_queue" "dead_letters" {
  name                      = "${var.name}-dead-letters"
  message_retention_seconds = 1209600
  sqs_managed_sse_enabled   = true
}

resource "aws_lambda_function_event_invoke_config" "on_upload" {
  function_name          = aws_lambda_function.function["onUpload"].function_name
  maximum_retry_attempts = 2
  destination_config {
    on_failure {
      destination = aws_sqs_queue.dead_letters.arn
    }
  }
}
