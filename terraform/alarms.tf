resource "aws_sns_topic" "alarms" {
  name = "${var.name}-alarms"
}

resource "aws_sns_topic_subscription" "email" {
  count     = var.alarm_email == null ? 0 : 1
  topic_arn = aws_sns_topic.alarms.arn
  protocol  = "email"
  endpoint  = var.alarm_email
}

# The sweep writes this line, with the plants' names, for as long as any has stale weather.
resource "aws_cloudwatch_log_metric_filter" "stale_weather" {
  name           = "${var.name}-stale-weather"
  log_group_name = aws_cloudwatch_log_group.function["refresh"].name
  pattern        = "{ $.message = \"stale weather\" }"
  metric_transformation {
    namespace = var.name
    name      = "StaleWeather"
    value     = "1"
  }
}

resource "aws_cloudwatch_metric_alarm" "alarm" {
  for_each = {
    runs-failed    = { namespace = "AWS/States", metric = "ExecutionsFailed", dimensions = tomap({ StateMachineArn = local.state_machine_arn }) }
    runs-timed-out = { namespace = "AWS/States", metric = "ExecutionsTimedOut", dimensions = tomap({ StateMachineArn = local.state_machine_arn }) }
    stale-weather  = { namespace = var.name, metric = "StaleWeather", dimensions = tomap({}) }
    events-lost    = { namespace = "AWS/SQS", metric = "ApproximateNumberOfMessagesVisible", dimensions = tomap({ QueueName = aws_sqs_queue.dead_letters.name }) }
  }

  alarm_name          = "${var.name}-${each.key}"
  namespace           = each.value.namespace
  metric_name         = each.value.metric
  dimensions          = each.value.dimensions
  statistic           = "Sum"
  period              = each.key == "stale-weather" ? 3600 : 300
  evaluation_periods  = 1
  comparison_operator = "GreaterThanThreshold"
  threshold           = 0
  treat_missing_data  = "notBreaching"
  alarm_actions       = [aws_sns_topic.alarms.arn]
}
