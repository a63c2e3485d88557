// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";

/// @notice Makes a gateway's arbitrary calls. Nobody approves it and it holds no role, so whatever such a call is, it
/// can neither spend what users approved to the gateway nor pass for an authenticated one.
contract Executor {
    using SafeERC20 for IERC20;

    address private immutable _GATEWAY = msg.sender;

    error ExecutionFailed();
    error NotTheGateway(address caller);

    modifier onlyGateway() {
        if (msg.sender != _GATEWAY) revert NotTheGateway(msg.sender);
        _;
    }

    function run(address to, bytes calldata data) external payable onlyGateway returns (bytes memory) {
        return _call(to, msg.value, data);
    }

    /// @notice Lets the callee take the tokens that this was just given, and sends what it leaves to `home`.
    function runWith(IERC20 token, uint256 amount, address to, bytes calldata data, address home) external onlyGateway {
        token.forceApprove(to, amount);
        _call(to, 0, data);
        token.forceApprove(to, 0);
        uint256 left = token.balanceOf(address(this));
        if (left != 0) token.safeTransfer(home, left);
    }

    function _call(address to, uint256 value, bytes calldata data) private returns (bytes memory) {
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, bytes memory result) = to.call{value: value}(data);
        if (!ok) revert ExecutionFailed();
        return result;
    }
}
